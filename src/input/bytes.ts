export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Unlike `instanceof`, this also knows a `Buffer` from another realm, as under Jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** A copy of the bytes from `start`. A source may fill its buffer again, and `Buffer.slice` does not copy. */
export function copyFrom(bytes: Uint8Array, start: number): Uint8Array {
  return start >= bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(start));
}

/** The text of UTF-16 code units or bytes, one character each. */
export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  const STEP = 8192;
  let text = '';
  for (let i = 0; i < units.length; i += STEP) {
    text += String.fromCharCode.apply(null, units.subarray(i, i + STEP) as unknown as number[]);
  }
  return text;
}
