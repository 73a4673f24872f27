import { describeValue } from '../errors/describe';

const UNITS: Record<string, number> = { b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 };

/** The bytes that a `limit` option stands for. */
export function parseSize(size: number | string): number {
  if (typeof size === 'number' && size >= 0) return Math.floor(size);
  const [, amount, unit = 'b'] = /^(\d+(?:\.\d+)?) ?([kmg]?b)?$/i.exec(String(size)) ?? [];
  if (amount) return Math.floor(Number(amount) * UNITS[unit.toLowerCase()]);
  throw new TypeError(`limit must be a number of bytes or a size such as '1mb', not ${describeValue(size)}.`);
}

/** Passes chunks on, and throws at the one that goes past the limit. */
export async function* limitBytes(
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
  tooLarge: () => Error,
): AsyncGenerator<Uint8Array> {
  let length = 0;
  for await (const chunk of chunks) {
    if ((length += chunk.length) > limit) throw tooLarge();
    yield chunk;
  }
}
