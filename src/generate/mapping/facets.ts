import type { Facets } from '../../converters/facets';
import { messageOf } from '../../errors/describe';
import { trim } from '../../xml/characters';
import { resolvePrefix } from '../source/node';
import type { Warnings } from '../source/warnings';
import type { Literal, SchemaFacets } from '../xsd/components';
import { translatePatterns } from '../xsd/pattern';
import { builtInScalar, holdsNames, type LiveScalar } from './scalar-forms';

const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const;
const LENGTHS = ['length', 'minLength', 'maxLength'] as const;
const DIGITS = ['totalDigits', 'fractionDigits'] as const;

/** The value of a literal. If the type does not take it, that is reported and the result is `undefined`. */
export function valueOf({ text, node }: Literal, { live }: LiveScalar, warnings: Warnings): unknown {
  try {
    return live.parse(live.keepsWhitespace ? text : trim(text), {
      resolve: (prefix) => resolvePrefix(node, prefix),
    });
  } catch (error) {
    warnings.add(node, `the value in <${node.name}> is left out: ${messageOf(error)}`);
    return undefined;
  }
}

/** The facets of a schema as `xs.restriction` takes them. */
export function mapFacets(facets: SchemaFacets, base: LiveScalar, warnings: Warnings): Facets<unknown> {
  const { enumeration = [], patterns = [], limits = {} } = facets;
  const values = enumeration
    .map((each) => valueOf(each, base, warnings))
    .filter((value) => value !== undefined);
  const expressions = patterns.flatMap((alternatives) => patternOf(alternatives, base, warnings) ?? []);
  const mapped: Record<string, unknown> = {
    enumeration: values.length > 0 ? [...new Set(values)] : undefined,
    pattern: expressions.length > 1 ? expressions : expressions[0],
  };
  // https://www.w3.org/TR/xmlschema-2/#length-validation-rules: a qualified name has any length.
  const isName = base.converter === 'xs.QName' || base.converter === 'xs.NOTATION';
  const count = builtInScalar('nonNegativeInteger');
  for (const facet of [...(isName ? [] : LENGTHS), ...DIGITS])
    if (limits[facet]) mapped[facet] = valueOf(limits[facet], count, warnings);
  for (const facet of BOUNDS) if (limits[facet]) mapped[facet] = valueOf(limits[facet], base, warnings);
  return Object.fromEntries(Object.entries(mapped).filter(([, value]) => value !== undefined));
}

function patternOf(alternatives: Literal[], base: LiveScalar, warnings: Warnings): RegExp | undefined {
  try {
    if (holdsNames(base)) throw new Error('the prefix of a qualified name is not kept');
    return translatePatterns(alternatives.map(({ text }) => text));
  } catch (error) {
    warnings.add(alternatives[0].node, `the pattern is not checked: ${messageOf(error)}`);
    return undefined;
  }
}

/** Whether the facets of an integer type expect values that a number cannot hold, or make it text of any length. */
export function needsBigInt({ enumeration = [], patterns = [], limits = {} }: SchemaFacets): boolean {
  const values = [...enumeration, ...BOUNDS.flatMap((facet) => limits[facet] ?? [])];
  return (
    patterns.length > 0 ||
    Number(limits.totalDigits?.text) > 15 ||
    values.some(({ text }) => Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER)
  );
}
