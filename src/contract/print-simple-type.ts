import type { XmlElement } from '../xml/nodes';
import type { SimpleType } from './model';
import { xs } from './xs-element';

/** The name of a built-in type that nothing narrows. */
export function plainName({ variety, facets }: SimpleType): string | undefined {
  return 'builtIn' in variety && Object.keys(facets).length === 0 ? `xs:${variety.builtIn}` : undefined;
}

/** The patterns of one restriction are alternatives, so each further one restricts the type anew. */
export function simpleType({ variety, facets }: SimpleType, name?: string): XmlElement {
  const { pattern = [] } = facets;
  const [base, own] =
    pattern.length > 1
      ? [{ variety, facets: { ...facets, pattern: pattern.slice(0, -1) } }, { pattern: pattern.slice(-1) }]
      : [{ variety, facets: {} }, facets];
  const steps = Object.entries(own).flatMap(([facet, values]) => values.map((value) => xs(facet, { value })));
  const of = (tag: string, attribute: string, type: SimpleType): XmlElement =>
    xs(tag, { [attribute]: plainName(type) }, plainName(type) ? undefined : simpleType(type), steps);
  if (steps.length > 0 || 'builtIn' in variety)
    return xs('simpleType', { name }, of('restriction', 'base', base));
  const body =
    'item' in variety
      ? of('list', 'itemType', variety.item)
      : xs(
          'union',
          {},
          variety.members.map((each) => simpleType(each)),
        );
  return xs('simpleType', { name }, body);
}
