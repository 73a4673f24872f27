export const utf8 = (text: string) => new TextEncoder().encode(text);

export async function collect<T>(items: AsyncIterable<T>, into: T[] = []) {
  for await (const item of items) into.push(item);
  return into;
}

/** Cuts text or bytes into pieces whose sizes repeat. */
export function cut<T extends string | Uint8Array>(input: T, sizes: number[] = [1]): T[] {
  const pieces: T[] = [];
  for (let at = 0, n = 0; at < input.length;)
    pieces.push(input.slice(at, (at += sizes[n++ % sizes.length])) as T);
  return pieces;
}

/** A source that never ends, and tells how much of it was read and whether it was closed. */
export function endless(start: string, repeated: string) {
  const source = {
    pulled: 0,
    closed: false,
    async *[Symbol.asyncIterator]() {
      try {
        for (yield start; ; yield repeated) source.pulled++;
      } finally {
        source.closed = true;
      }
    },
  };
  return source;
}
