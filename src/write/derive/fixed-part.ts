import { quote } from '../../errors/describe';
import { discriminatorOwnerOf } from '../../metadata/compile-discriminator';
import { formsOf, scalarOf } from '../../metadata/kinds';
import { propertyForPart } from '../../metadata/match-name';
import type { AttributeProperty, ClassPlan, Instance, PropertyPlan } from '../../metadata/plan';
import { expandedName } from '../../xml/names';
import { ElementName } from '../namespaces/element-name';
import { Unwritable } from '../output/unwritable';
import type { Site } from './site';
import type { AttributeStep, FixedPart, FixedStep, GroupSteps } from './steps';
import { notASubtype, typeAttribute } from './type-attribute';
import type { WriteIssues } from './write-issues';

/** What names the class of an instance, where a class with a discriminator is declared. */
export function discriminatorPart(actual: ClassPlan, declared: ClassPlan): FixedPart {
  const type = typeAttribute(actual, declared);
  if (type && declared.subtypes.length === 0) throw new Unwritable(notASubtype(actual, declared));
  const { local, isDeclared } = declared.typeName;
  return {
    part: declared.discriminator!,
    text: type?.local ?? local,
    isImplied: !type && !isDeclared && discriminatorOwnerOf(declared.target) === declared.target,
    meaning: `the name that reads back as ${actual.target.name}`,
  };
}

/** The parts that an instance needs at a site beside its properties: its key there, and the name of its class. */
export function fixedPartsOf(actual: ClassPlan, declared: ClassPlan, { entry }: Site): FixedPart[] {
  const parts = declared.discriminator ? [discriminatorPart(actual, declared)] : [];
  if (entry?.part) parts.push({ part: entry.part, text: entry.key, meaning: 'the key of its entry' });
  return parts;
}

/** The steps of an instance with the part among them: first, or in the place of an unset property that maps it. */
export function withFixedPart(
  steps: GroupSteps,
  fixed: FixedPart,
  site: Site,
  issues: WriteIssues,
): GroupSteps {
  const { part, text } = fixed;
  const property = propertyForPart(part, steps.group);
  if (property && (site.owner![property.key] ?? undefined) !== undefined) {
    const held = textOf(property, site.owner!);
    if (held !== undefined && held !== text && held.trim() !== text) {
      const message = `${property.label} is ${quote(held)}, but ${fixed.meaning} is ${quote(text)}; make them agree, or leave it unset`;
      issues.add('type', message, site, property);
    }
    return steps;
  }
  if (fixed.isImplied) return steps;
  if (part.isAttribute) {
    const step: AttributeStep = {
      property: property as AttributeProperty | undefined,
      name: undefined,
      fixed,
    };
    return { ...steps, attributes: placed(steps.attributes, step, property) };
  }
  const step: FixedStep = { kind: 'fixed', property, name: new ElementName(part.name), text };
  return { ...steps, content: placed(steps.content, step, property) };
}

function placed<S extends object>(steps: S[], step: S, property: PropertyPlan | undefined): S[] {
  if (!property) return [step, ...steps];
  return steps.map((other) => ('property' in other && other.property === property ? step : other));
}

function textOf(property: PropertyPlan, owner: Instance): string | undefined {
  try {
    return scalarOf(formsOf(property)[0])!.converter.format(owner[property.key], { qualify: expandedName });
  } catch {
    // Writing the property reports it.
    return undefined;
  }
}
