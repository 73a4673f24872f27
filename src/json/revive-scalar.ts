import type { ScalarPlan } from '../metadata/plan';
import { isRecord } from '../metadata/values';
import { readJsonScalar } from './read-scalar';

/** The value that `JSON.stringify` was given for a scalar, as far as its converter tells. */
export function reviveScalar(scalar: ScalarPlan, given: unknown): unknown {
  for (const read of [() => given, () => bytesIn(given), () => readJsonScalar(scalar, given)]) {
    try {
      const value = read();
      scalar.converter.format(value, { qualify: (_, local) => local });
      return value;
    } catch {
      // The next reading may fit. If none does, it is a mask, or the writer names what is wrong.
    }
  }
  return given;
}

/** JSON has `{ type, data }` for a `Buffer`, and an object with a key for each byte of a `Uint8Array`. */
function bytesIn(given: unknown): Uint8Array {
  const bytes = isRecord(given) && (given.type === 'Buffer' ? given.data : Object.values(given));
  if (!Array.isArray(bytes) || !bytes.every(Number.isInteger)) throw new TypeError('These are no bytes.');
  return Buffer.from(bytes as number[]);
}
