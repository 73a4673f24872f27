import { misread } from '../../converters/converter';
import { limitFault } from '../../input/limits';
import type { ScalarPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import { isBlank, trim } from '../../xml/characters';

/** What {@link readScalar} gives for text that holds no value. */
export const EMPTY = Symbol('empty');

/** The value of a text, or `EMPTY`. It throws what the converter throws. */
export function readScalar(scalar: ScalarPlan, raw: string, at: Cursor): unknown {
  return raw.length >= scalar.plainFrom && raw.length <= scalar.plainTo ? raw : convert(scalar, raw, at);
}

function convert(scalar: ScalarPlan, raw: string, at: Cursor): unknown {
  const text = scalar.trims ? trim(raw) : raw;
  if (!scalar.acceptsEmpty && isBlank(text)) return EMPTY;
  const value = scalar.converter.parse(text, at.scope);
  // `new Date(text)` does not throw, so neither do most converters that use it.
  if (typeof value === 'object' && isInvalidDate(value)) throw misread(text, 'a valid date');
  return value;
}

function isInvalidDate(value: unknown): boolean {
  return Array.isArray(value)
    ? value.some(isInvalidDate)
    : value instanceof Date && Number.isNaN(value.getTime());
}

/** Comments and CDATA sections cut a value into pieces, each of which may be within the limit. */
export function joinText(before: string, text: string, at: Cursor): string {
  if (before === '') return text;
  if (before.length + text.length > at.limits.textLength) throw limitFault('textLength', at.limits);
  return before + text;
}
