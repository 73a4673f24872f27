import { keyOf } from '../source/node';
import {
  type ComplexType,
  elementsOf,
  leavesOf,
  type Particle,
  sequenceOf,
  type SimpleType,
} from '../xsd/components';
import type { Usage } from './usage';

/** The content that a class maps on top of its base's. */
export type Content = Pick<ComplexType, 'particle' | 'isMixed' | 'text'>;

/**
 * Decides which types become classes, and which of those extend another. A type that `xsi:type` may pick has to extend
 * its base. Any other does so only where adding properties says all that there is to say.
 */
export class Inheritance {
  /** The types that hold the content of all their subtypes in one list, because some of it cannot be appended. */
  private readonly listOwners = new Set<ComplexType>();

  constructor(
    private readonly usage: Usage,
    /** The types that keep their class even if it adds nothing. */
    private readonly kept: ReadonlySet<unknown>,
  ) {
    for (const type of usage.elementsByType.keys()) {
      if (!usage.isSubtype(type) || !this.clashes(type)) continue;
      let owner = type.base!;
      while (usage.isSubtype(owner) && hasContent(owner.base!)) owner = owner.base!;
      this.listOwners.add(owner);
    }
  }

  /** What stands for a type: its text if it has nothing else, its base if it adds nothing, or else itself. */
  standIn(type: ComplexType): ComplexType | SimpleType {
    const { text, base, attributes } = type;
    if (!text || this.usage.isSubtype(type) || this.usage.subtypesOf(type).length > 0) return type;
    if (attributes.length === 0 && !type.hasAnyAttribute) return text;
    const addsNothing =
      base?.text === text &&
      base.isAbstract === type.isAbstract &&
      base.hasAnyAttribute === type.hasAnyAttribute &&
      base.attributes.length === attributes.length &&
      base.attributes.every((attribute) => attributes.includes(attribute));
    const standIn = addsNothing && !this.kept.has(type) && this.standIn(base);
    return standIn && standIn.kind === 'complex' && this.usage.subtypesOf(standIn).length === 0
      ? standIn
      : type;
  }

  /** The type whose class a type's class extends. */
  baseOf(type: ComplexType): ComplexType | undefined {
    if (this.usage.isSubtype(type)) return type.base;
    if (!type.base || type.isRestriction || this.listOwners.has(type) || this.clashes(type)) return undefined;
    const base = this.standIn(type.base);
    return base.kind === 'complex' && !(type.added && this.isListed(base)) ? base : undefined;
  }

  contentOf(type: ComplexType): Content {
    const base = this.baseOf(type);
    if (base && this.isListed(base)) return { isMixed: false };
    if (this.listOwners.has(type)) {
      const family = this.usage.familyOf(type);
      const particles = family.flatMap(({ particle }) => leavesOf(particle));
      return {
        particle: particles.length > 0 ? { kind: 'choice', particles, min: 0, max: Infinity } : undefined,
        isMixed: family.some(({ isMixed, text }) => isMixed || text),
      };
    }
    if (!base || type.isRestriction) return type;
    return {
      particle: type.added,
      isMixed: type.isMixed && !base.isMixed,
      text: base.text ? undefined : type.text,
    };
  }

  private isListed(type: ComplexType | undefined): boolean {
    return type !== undefined && (this.listOwners.has(type) || this.isListed(this.baseOf(type)));
  }

  /** The content model that a class reads. A restriction that extends its base still reads all that the base does. */
  private readBy(type: ComplexType): Particle | undefined {
    if (!this.usage.isSubtype(type)) return type.particle;
    return sequenceOf(this.readBy(type.base!), type.isRestriction ? undefined : type.added);
  }

  /** Whether the base's properties, followed by new ones, could lose or reorder some of a type's content. */
  private clashes(type: ComplexType): boolean {
    const base = type.base!;
    if (type.isRestriction)
      return hasAll(base.particle) && !hasAll(type.particle) && type.particle !== undefined;
    if (!type.added || !hasContent(base)) return false;
    if (type.isMixed || base.text) return true;
    const inherited = this.readBy(base);
    const [oldNames, newNames] = [inherited, type.added].map((part) =>
      elementsOf(part).map(({ name }) => name),
    );
    const [oldWildcards, newWildcards] = [inherited, type.added].map((part) =>
      leavesOf(part).filter((leaf) => leaf.kind === 'wildcard'),
    );
    const taken = new Set(oldNames.map(keyOf));
    return (
      newNames.some(
        (name) => taken.has(keyOf(name)) || oldWildcards.some(({ admits }) => admits(name.uri)),
      ) ||
      newWildcards.some(
        ({ admits, min }) => oldWildcards.length > 0 || (min > 0 && oldNames.some(({ uri }) => admits(uri))),
      )
    );
  }
}

function hasContent(type: ComplexType): boolean {
  const { particle, isMixed, text, base } = type;
  return particle !== undefined || isMixed || text !== undefined || (base !== undefined && hasContent(base));
}

function hasAll(particle: Particle | undefined): boolean {
  return (
    particle !== undefined &&
    'particles' in particle &&
    (particle.kind === 'all' || particle.particles.some(hasAll))
  );
}
