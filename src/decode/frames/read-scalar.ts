import { misread } from '../../converters/converter';
import { messageOf } from '../../errors/describe';
import { Fault } from '../../errors/fault';
import { limitFault } from '../../input/limits';
import type { ScalarPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import { isBlank, trim } from '../../xml/characters';

/** What {@link readScalar} gives for a text that holds no value: the converter's complaint, or none if the text is empty. */
export class NoValue {
  constructor(readonly complaint: string | undefined) {}
}

/** The value of a text, or a {@link NoValue}. */
export function readScalar(scalar: ScalarPlan, raw: string, at: Cursor): unknown {
  return raw.length >= scalar.plainFrom && raw.length <= scalar.plainTo ? raw : convert(scalar, raw, at);
}

export function isValue(read: unknown): boolean {
  return typeof read === 'object' ? !(read instanceof NoValue) : read !== undefined;
}

function convert(scalar: ScalarPlan, raw: string, at: Cursor): unknown {
  const text = scalar.trims ? trim(raw) : raw;
  if (!scalar.acceptsEmpty && isBlank(text)) return new NoValue(undefined);
  try {
    const value = scalar.converter.parse(text, at.scope);
    // `new Date(text)` does not throw, so neither do most converters that use it.
    if (typeof value === 'object' && isInvalidDate(value)) throw misread(text, 'a valid date');
    return value;
  } catch (error) {
    // A converter that resolves a prefix may use up the allowance.
    if (error instanceof Fault) throw error;
    return new NoValue(messageOf(error));
  }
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
