import { base64Binary } from '../converters/binary';
import type { Converter } from '../converters/converter';
import { dateConverter, isDate } from '../converters/date';
import { describeCharacter, describeValue } from '../errors/describe';
import { isBytes } from '../input/bytes';
import type { ScalarPlan } from '../metadata/plan';
import { findForbidden, trim } from '../xml/characters';
import { XMLNS_NAMESPACE } from '../xml/namespaces';

const NO_PREFIXES = { resolve: (prefix: string) => (prefix === '' ? '' : undefined) };

/**
 * The value of a scalar from the JSON that an answer would have for it. Every value goes through the converter's
 * `parse`, so it is one that XML could have given. It throws what is wrong.
 */
export function readJsonScalar({ converter, trims }: ScalarPlan, given: unknown): unknown {
  if (typeof given !== 'string') return fromValue(converter, given);
  refuseForbidden(given);
  const value = fromString(converter, trims ? trim(given) : given);
  if (isDate(value) && Number.isNaN(value.getTime()))
    throw new Error(`${describeValue(given)} is not a valid date`);
  return value;
}

/** Text that XML cannot hold would fail only later, when the instance is written. */
export function refuseForbidden(text: string): void {
  const index = findForbidden(text);
  if (index >= 0)
    throw new Error(`the character ${describeCharacter(text.charCodeAt(index))} is not allowed`);
}

function fromString(converter: Converter<unknown>, text: string): unknown {
  const asBytes = (): unknown => roundTrip(converter, base64Binary.parse(text, NO_PREFIXES));
  const asItself = (): unknown =>
    attempt(
      () => roundTrip(converter, text),
      (value) => value === text,
    );
  let value: unknown;
  try {
    value = converter.parse(text, NO_PREFIXES);
  } catch (error) {
    // JSON has its own form for dates and bytes, whatever their form in XML is.
    const other =
      attempt(() => roundTrip(converter, dateConverter.parse(text, NO_PREFIXES)), isDate) ??
      attempt(asBytes, isBytes) ??
      asItself();
    if (other === undefined) throw error;
    return other;
  }
  if (isBytes(value)) return asBytes();
  const hasOwnForm = typeof value === 'boolean' || Number.isFinite(value) || Array.isArray(value);
  if (!hasOwnForm) return value;
  if (asItself() !== undefined) return text;
  throw mismatch(value, text);
}

function fromValue(converter: Converter<unknown>, given: unknown): unknown {
  let value: unknown;
  try {
    value = roundTrip(converter, given);
  } catch (error) {
    const other = fromSpelling(converter, given);
    if (other === undefined) throw error;
    return other;
  }
  for (const item of [value].flat()) if (typeof item === 'string') refuseForbidden(item);
  // A decimal is a string that may be given as a number.
  if (kindOf(value) === kindOf(given) || (typeof given === 'number' && value === String(given))) return value;
  throw mismatch(value, given);
}

/** A bigint as a number that has lost no digit, or a list of values that JSON has as strings. */
function fromSpelling(converter: Converter<unknown>, given: unknown): unknown {
  if (Number.isSafeInteger(given))
    return attempt(
      () => converter.parse(String(given), NO_PREFIXES),
      (value) => typeof value === 'bigint',
    );
  if (!Array.isArray(given) || !given.every((item) => typeof item === 'string' || Number.isSafeInteger(item)))
    return undefined;
  return attempt(
    () => converter.parse(given.join(' '), NO_PREFIXES),
    (list) =>
      Array.isArray(list) &&
      list.length === given.length &&
      list.every((item) => typeof item === 'bigint' || isDate(item)),
  );
}

function roundTrip(converter: Converter<unknown>, value: unknown): unknown {
  const uris: string[] = [];
  const text = converter.format(value, { qualify: (uri, local) => `n${uris.push(uri) - 1}:${local}` });
  uris.forEach(refuseForbidden);
  if (uris.includes(XMLNS_NAMESPACE)) throw new Error(`no name can be in ${XMLNS_NAMESPACE}`);
  return converter.parse(text, { resolve: (prefix) => (prefix === '' ? '' : uris[Number(prefix.slice(1))]) });
}

function attempt(read: () => unknown, fits: (value: unknown) => boolean): unknown {
  try {
    const value = read();
    return fits(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'an array' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

function mismatch(expected: unknown, given: unknown): Error {
  return new Error(`expected ${kindOf(expected)}, but got ${describeValue(given)}`);
}
