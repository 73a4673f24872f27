import { canWrite, type Converter } from '../../converters/converter';
import type { Facets } from '../../converters/facets';
import { converterOf } from '../../converters/scalar-type';
import { xs } from '../../converters/xs';
import { around, arrayOf, call, flat, literal, object } from '../code/code';
import type { Scalar } from '../model/model';
import { BUILT_INS } from '../xsd/built-ins';

/** A scalar with the converter that its code makes, which reads the values that a schema spells out. */
export interface LiveScalar extends Scalar {
  live: Converter<unknown>;
}

const CONSTRUCTORS = new Map<string, StringConstructor | NumberConstructor | BigIntConstructor>([
  ['string', String],
  ['anySimpleType', String],
  ['number', Number],
  ['bigint', BigInt],
]);

/** A built-in type of XSD, or `number` or `bigint`. */
export function builtInScalar(name: string): LiveScalar {
  const type = [BUILT_INS.get(name) ?? name];
  const builtIn = CONSTRUCTORS.get(name);
  const live = converterOf(builtIn ?? xs[name as keyof typeof xs])!;
  return { converter: builtIn?.name ?? `xs.${name}`, type, primitive: type, live };
}

/** Whether its text may have prefixes, which mean something only where they are read. */
export function holdsNames({ primitive }: Scalar): boolean {
  return primitive.some((type) => type.includes('QName'));
}

export function listScalar({ converter, type, primitive, live }: LiveScalar): LiveScalar {
  return {
    converter: call('xs.list', converter),
    type: [arrayOf(type)],
    primitive: [arrayOf(primitive)],
    live: xs.list(live),
  };
}

export function unionScalar(members: LiveScalar[]): LiveScalar {
  const all = (key: 'type' | 'primitive' | 'literals'): string[] => [
    ...new Set(members.flatMap((member) => member[key]!)),
  ];
  const [first, ...rest] = members.map(({ live }) => live);
  return {
    converter: call('xs.union', ...members.map(({ converter }) => converter)),
    type: all('type'),
    primitive: all('primitive'),
    literals: members.every(({ literals }) => literals) ? all('literals') : undefined,
    live: xs.union(first, ...rest),
  };
}

/** A union of more literals than this makes the compiler slow, and an editor useless. */
const MAX_LITERALS = 5000;

export function isLongList(values: readonly unknown[] = []): boolean {
  return values.length > MAX_LITERALS;
}

export function restrictedScalar(base: LiveScalar, facets: Facets<unknown>): LiveScalar {
  if (Object.keys(facets).length === 0) return base;
  const live = xs.restriction(base.live, facets);
  if (isLongList(facets.enumeration)) {
    const { enumeration, ...others } = facets;
    const values = around('', literal(enumeration), ` as ${arrayOf(base.primitive)}`);
    const entries = Object.entries(others).map(([name, value]) => [name, literal(value)] as const);
    const converter = call(
      'xs.restriction',
      base.converter,
      object(new Map([['enumeration', values], ...entries])),
    );
    return { converter, type: base.primitive, primitive: base.primitive, live };
  }
  // A listed value that a pattern refuses is read in the spelling of the document.
  const hasLiteralTypes =
    base.primitive.every((type) => /^[a-z]+$/.test(type)) &&
    facets.enumeration?.every((value) =>
      typeof value === 'number' ? Number.isFinite(value) : !facets.pattern || canWrite(live, value),
    );
  const literals = hasLiteralTypes ? facets.enumeration!.map((value) => flat(literal(value))) : undefined;
  return {
    converter: call('xs.restriction', base.converter, literal(facets)),
    type: literals ?? (facets.enumeration ? base.primitive : base.type),
    primitive: base.primitive,
    literals: facets.enumeration ? literals : base.literals,
    live,
  };
}

export function verbatimScalar({ converter, live }: LiveScalar): LiveScalar {
  return { ...builtInScalar('string'), converter: call('xs.verbatim', converter), live: xs.verbatim(live) };
}
