// How the content of a subclass follows from that of its base.
import { ANY_CONTENT, type Content, type Declaration, identityOf, STRING } from './model';

/** What a subclass adds to its base, if it keeps all of that as it is, as an extension must. */
export function addedTo(base: Content, own: Content): Content | undefined {
  const inherited = new Set(base.attributes.map(identityOf));
  const attributes = own.attributes.filter((attribute) => !inherited.has(identityOf(attribute)));
  const count = base.particles.length;
  const isKept =
    own.attributes.length - attributes.length === inherited.size &&
    identityOf([own.text, own.isMixed, own.particles.slice(0, count)]) ===
      identityOf([base.text, base.isMixed, base.particles]) &&
    (own.hasAnyAttribute || !base.hasAnyAttribute);
  const hasAnyAttribute = own.hasAnyAttribute && !base.hasAnyAttribute;
  return isKept ? { ...own, attributes, hasAnyAttribute, particles: own.particles.slice(count) } : undefined;
}

/** One content for a class and its subtypes: that of the class, and then whatever any of them adds. */
export function unionOf(base: Content, subtypes: Content[]): Content {
  const added = subtypes.map((own) => addedTo(base, own) ?? ANY_CONTENT);
  const particles = added.flatMap((content) => content.particles);
  const elements = merged(particles.flatMap((particle) => particle.elements));
  if (!elements || particles.some((particle) => particle.elements.length === 0)) return ANY_CONTENT;
  const attributes = merged(
    added.flatMap((content) => content.attributes.map((each) => ({ ...each, isRequired: false }))),
  )!;
  return {
    ...base,
    attributes: [...base.attributes, ...attributes],
    hasAnyAttribute: [base, ...added].some((content) => content.hasAnyAttribute),
    particles: [
      ...base.particles,
      ...(elements.length > 0 ? [{ elements, min: 0, max: Infinity, label: '' }] : []),
    ],
  };
}

/** One for each name. Simple types that disagree become any text, and for others there is no such type. */
function merged<D extends Declaration>(all: D[]): D[] | undefined {
  const byName = new Map<string, D>();
  for (const one of all) {
    const known = byName.get(identityOf(one.name)) ?? one;
    const agree = identityOf(known.type) === identityOf(one.type);
    if (!agree && !('simple' in known.type && 'simple' in one.type)) return undefined;
    byName.set(identityOf(one.name), {
      ...known,
      type: agree ? known.type : STRING,
      isNillable: known.isNillable || one.isNillable,
    });
  }
  return [...byName.values()];
}
