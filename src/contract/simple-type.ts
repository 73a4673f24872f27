// XSD refuses a facet that its type does not have, that widens a base or that contradicts another. So all facets are merged
// into one set over the built-in type.
import type { Facets } from '../converters/facets';
import { orderOf } from '../converters/value-order';
import { builtIn, type SimpleType } from './model';
import { xsdPattern } from './pattern';
import type { Scalar } from './scalar-type';

/** Hears of a facet that is left out. */
export type Drop = (facet: string) => void;

const INTEGER = /^(?:\w*[iI]nteger|(?:unsigned)?(?:long|int|short|byte))$/i;
const ORDERED = /^(?:decimal|float|double|duration|date|time|g[A-Z])/;

export function simpleTypeOf(scalar: Scalar, drop: Drop): SimpleType {
  const { variety } = scalar;
  const name = 'builtIn' in variety ? variety.builtIn : '';
  const hasDigits = INTEGER.test(name) || name === 'decimal';
  const hasOrder = hasDigits || ORDERED.test(name);
  const hasLength = 'item' in variety || !(hasOrder || ['', 'boolean', 'QName'].includes(name));
  const given = <Name extends keyof Facets<unknown>>(facet: Name): NonNullable<Facets<unknown>[Name]>[] =>
    scalar.facets.map((facets) => facets[facet]).filter((value) => value !== undefined && value !== null);
  const facets: SimpleType['facets'] = {};
  const set = (facet: string, applies: boolean, ...texts: unknown[]): void => {
    if (texts.length > 0 && applies) facets[facet] = [...(facets[facet] ?? []), ...texts.map(String)];
    else if (texts.length > 0) drop(`the facet ${facet}`);
  };

  const values = enumerationOf(scalar, given('enumeration'), drop);
  // A boolean has no enumeration.
  if (name !== 'boolean') set('enumeration', true, ...values);
  else if (values.length === 1) set('pattern', true, values[0] === 'true' ? 'true|1' : 'false|0');
  for (const expression of given('pattern').flat()) {
    const pattern = name === 'QName' ? undefined : xsdPattern(expression);
    if (pattern === undefined) drop(`the pattern ${String(expression)}`);
    else set('pattern', true, pattern);
  }
  const shortest = Math.ceil(Math.max(0, ...given('length'), ...given('minLength')));
  const longest = Math.floor(Math.min(...given('length'), ...given('maxLength')));
  // Xerces reads a length as an int, and no text is longer than that.
  if (shortest > 0) set(shortest === longest ? 'length' : 'minLength', hasLength, shortest);
  if (longest < 2 ** 31 && (longest !== shortest || longest === 0))
    set('maxLength', hasLength && longest >= shortest, longest);
  const total = Math.min(...given('totalDigits'));
  const fraction = Math.min(...given('fractionDigits'));
  if (total < Infinity) set('totalDigits', hasDigits && total > 0, total);
  if (fraction < Infinity && !INTEGER.test(name)) set('fractionDigits', hasDigits, Math.min(fraction, total));

  const [lower, upper] = (['min', 'max'] as const).map((side) => boundOf(scalar, side, INTEGER.test(name)));
  const gap = lower && upper ? orderOf(scalar.converter)(upper.value, lower.value) : 1;
  const areApart =
    gap > 0 || (gap === 0 && lower!.facet === 'minInclusive' && upper!.facet === 'maxInclusive');
  if (lower) set(lower.facet, hasOrder, lower.text);
  if (upper) set(upper.facet, hasOrder && areApart, upper.text);

  if ('builtIn' in variety) return { variety, facets };
  if ('members' in variety)
    return { variety: { members: variety.members.map((each) => simpleTypeOf(each, drop)) }, facets };
  const item = simpleTypeOf(variety.item, drop);
  if (hasList(item)) drop('a list of lists');
  return { variety: { item: hasList(item) ? builtIn('token') : item }, facets };
}

function hasList({ variety }: SimpleType): boolean {
  return 'item' in variety || ('members' in variety && variety.members.some(hasList));
}

/** The text of a value, unless the type has none for it. The prefix of a name means nothing outside its document. */
function textOf({ converter }: Scalar, value: unknown): string | undefined {
  try {
    return converter.format(value, {
      qualify() {
        throw new Error('It holds a name.');
      },
    });
  } catch {
    return undefined;
  }
}

function enumerationOf(scalar: Scalar, lists: (readonly unknown[])[], drop: Drop): string[] {
  if (lists.length === 0) return [];
  const order = orderOf(scalar.converter);
  const common = lists.reduce((values, others) => {
    const exact = new Set(others);
    return values.filter((value) => exact.has(value) || others.some((other) => order(value, other) === 0));
  });
  const texts = [...new Set(common.flatMap((value) => textOf(scalar, value) ?? []))];
  if (texts.length === 0) drop('the list of its values');
  return texts;
}

interface Bound {
  facet: string;
  value: unknown;
  text: string;
}

/** The tightest one. A bound that the type cannot spell lies outside its range, and so says nothing new. */
function boundOf(scalar: Scalar, side: 'min' | 'max', isInteger: boolean): Bound | undefined {
  const order = orderOf(scalar.converter);
  let best: Bound | undefined;
  for (const kind of ['Inclusive', 'Exclusive'] as const) {
    for (const facets of scalar.facets) {
      const given = facets[`${side}${kind}`];
      const isBetween = isInteger && typeof given === 'number' && !Number.isInteger(given);
      const value = isBetween ? Math[side === 'min' ? 'ceil' : 'floor'](given) + 0 : given;
      const text = given === undefined ? undefined : textOf(scalar, value);
      if (text !== undefined && !(best && order(value, best.value) * (side === 'min' ? 1 : -1) < 0))
        best = { facet: side + (isBetween ? 'Inclusive' : kind), value, text };
    }
  }
  return best;
}
