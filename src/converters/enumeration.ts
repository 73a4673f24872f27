import { trim } from '../xml/characters';
import { type Converter, misread, miswritten } from './converter';
import { derived } from './derivation';

/** What the `enum` option takes: a TypeScript enum, or the allowed values. */
export type EnumType =
  readonly (string | number | bigint | boolean)[] | Readonly<Record<string, string | number>>;

const MAX_LISTED = 30;

/** A numeric TypeScript enum also maps each number back to its name; those names are not values. */
export function enumValues(type: EnumType): readonly unknown[] {
  if (Array.isArray(type)) return type;
  const members = type as Record<string, string | number>;
  return Object.keys(members)
    .filter((key) => !(typeof members[members[key]] === 'number' && String(members[members[key]]) === key))
    .map((key) => members[key]);
}

/** Allowed values, for a message. */
export function oneOf(values: readonly unknown[]): string {
  const listed = values
    .slice(0, MAX_LISTED)
    .map((value) =>
      typeof value === 'string' || isPlainObject(value) ? JSON.stringify(value) : String(value),
    );
  return `one of ${listed.join(', ')}${values.length > MAX_LISTED ? ` and ${values.length - MAX_LISTED} more` : ''}`;
}

const isPlainObject = (value: unknown): boolean => String(value) === '[object Object]';

/** Narrows a converter to some values. Without one, each value is matched by its own text. */
export function enumeration(
  values: readonly unknown[],
  base: Converter<unknown> | undefined,
): Converter<unknown> {
  const allowed = new Set(values);
  const byText = new Map(values.map((value) => [String(value), value]));
  const expected = oneOf(values);
  return derived<Converter<unknown>>(
    { kind: 'enumeration', base, values },
    {
      keepsWhitespace: true,
      acceptsEmpty: allowed.has(''),
      parse(text, context) {
        // An allowed value may itself have spaces around it.
        const listed = byText.get(text);
        if (listed !== undefined && (typeof listed === 'string' || allowed.has(text))) return listed;
        const bare = trim(text);
        const value = base ? base.parse(bare, context) : byText.get(bare);
        if (!allowed.has(value)) throw misread(bare, expected);
        return value;
      },
      format(value, context) {
        if (!allowed.has(value)) throw miswritten(value, expected);
        return base ? base.format(value, context) : String(value);
      },
    },
  );
}
