import { XmlDefinitionError } from '../errors/xml-error';
import { type AnyClass, lineage } from './class';
import { namespaceOf } from './class-names';
import { partName } from './compile-name';
import { isCollection } from './kinds';
import { matchPart, propertyForPart } from './match-name';
import type { ClassPlan, Discriminator } from './plan';
import { readRecord } from './registry';

/** The nearest class, from this one up, that names a discriminator. */
export function discriminatorOwnerOf(target: AnyClass): AnyClass | undefined {
  return lineage(target).find((current) => readRecord(current).type?.discriminator !== undefined);
}

/** Runs when the class's properties are compiled, since one of them may map the same attribute or child. */
export function compileDiscriminator({ target, group }: ClassPlan): Discriminator | undefined {
  const owner = discriminatorOwnerOf(target);
  if (!owner) return undefined;
  const { discriminator } = readRecord(owner).type!;
  const other = lineage(owner).find(
    (base) => (readRecord(base).type?.discriminator ?? discriminator) !== discriminator,
  );
  if (other)
    throw new XmlDefinitionError(
      `${owner.name} has another discriminator than its base class ${other.name}. Keep only that of ${other.name}.`,
    );
  const label = `The discriminator of ${owner.name}`;
  const part = partName(label, discriminator, undefined, namespaceOf(owner));
  const property = propertyForPart(part, group);
  if (property ? isCollection(property) : matchPart(part, group)) {
    throw new XmlDefinitionError(
      `${label} is <${part.name.local}>, which ${target.name} maps as more than a single text. Map it with @XmlField, or not at all.`,
    );
  }
  return { ...part, property };
}
