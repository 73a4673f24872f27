import { canWrite, type Converter } from '../converters/converter';
import { derivationOf } from '../converters/derivation';
import type { Facets } from '../converters/facets';
import { builtInConverter } from '../converters/scalar-type';
import { xs } from '../converters/xs';

/** A converter as a type of XSD, with all that narrows it. */
export interface Scalar {
  variety: { builtIn: string } | { item: Scalar } | { members: Scalar[] };
  /** Spells and compares the values of the facets. */
  converter: Converter<unknown>;
  facets: Facets<unknown>[];
  /** What a rule sees, in the words of `typeof`, or `date` or `array`. It is empty if that is not known. */
  valueType: string;
}

/** The classes check no more of these than that they are names, so a schema must not either. */
const NAMES: Record<string, string> = {
  ID: 'NCName',
  IDREF: 'NCName',
  ENTITY: 'NCName',
  NOTATION: 'Name',
  anyURI: 'token',
};

const BUILT_INS = new Map<unknown, string>([
  ...Object.entries(xs).map(([name, type]) => [type, NAMES[name] ?? name] as const),
  [builtInConverter(Number), 'double'],
  [builtInConverter(BigInt), 'integer'],
  [builtInConverter(Boolean), 'boolean'],
  [builtInConverter(Date), 'dateTime'],
]);

const SAMPLES: Record<string, unknown[]> = {
  number: [1, -1],
  bigint: [1n],
  boolean: [true],
  date: [new Date(0)],
};

/** `onUnknown` hears of a converter that no type of XSD is known for. */
export function scalarOfConverter(converter: Converter<unknown>, onUnknown: () => void): Scalar {
  const inner = (other: Converter<unknown>): Scalar => scalarOfConverter(other, onUnknown);
  const how = derivationOf(converter);
  switch (how?.kind) {
    case 'restriction':
      return narrowed(inner(how.base), how.facets);
    case 'enumeration': {
      const enumeration = how.base ? how.values : how.values.map(String);
      // An enum is read without the whitespace around it.
      const isToken =
        (how.base ?? xs.string) === xs.string && enumeration.every((value) => canWrite(xs.token, value));
      const scalar = narrowed(inner(isToken ? xs.token : (how.base ?? xs.string)), { enumeration });
      return how.base ? scalar : { ...scalar, valueType: '' };
    }
    case 'list':
      return { variety: { item: inner(how.item) }, converter, facets: [], valueType: 'array' };
    case 'union':
      return { variety: { members: how.members.map(inner) }, converter, facets: [], valueType: '' };
    case 'text':
      return { ...inner(how.base), valueType: how.isVerbatim ? 'string' : '' };
    case undefined: {
      const builtIn = BUILT_INS.get(converter);
      if (!builtIn) onUnknown();
      const valueType = builtIn ? valueTypeOf(converter, builtIn) : '';
      return {
        variety: { builtIn: builtIn ?? (converter.keepsWhitespace ? 'string' : 'token') },
        converter,
        facets: [],
        valueType,
      };
    }
  }
}

export function narrowed(scalar: Scalar, facets: Facets<unknown>): Scalar {
  return { ...scalar, facets: [...scalar.facets, facets] };
}

function valueTypeOf(converter: Converter<unknown>, builtIn: string): string {
  if (/Binary|QName/.test(builtIn)) return '';
  const takes = (type: string): boolean => SAMPLES[type].some((value) => canWrite(converter, value));
  return (builtIn !== 'decimal' && Object.keys(SAMPLES).find(takes)) || 'string';
}
