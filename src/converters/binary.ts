import { fromCodeUnits, isBytes } from '../input/bytes';
import { type Converter, misread, miswritten } from './converter';

// The last character before padding may not carry bits that are thrown away.
const BASE64 = /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

function binary(
  parse: (text: string) => Uint8Array,
  format: (bytes: Uint8Array) => string,
): Converter<Uint8Array> {
  return {
    acceptsEmpty: true,
    parse,
    format(value) {
      if (!isBytes(value)) throw miswritten(value, 'a Uint8Array');
      return format(value);
    },
  };
}

function bytesFrom(length: number, byteAt: (index: number) => number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = byteAt(i);
  return bytes;
}

export const base64Binary = binary(
  (text) => {
    const bare = text.replace(/[ \t\r\n]+/g, '');
    if (bare.length % 4 !== 0 || !BASE64.test(bare)) throw misread(text, 'an xs:base64Binary');
    const characters = atob(bare);
    return bytesFrom(characters.length, (i) => characters.charCodeAt(i));
  },
  (bytes) => btoa(fromCodeUnits(bytes)),
);

export const hexBinary = binary(
  (text) => {
    if (text.length % 2 !== 0 || /[^0-9a-fA-F]/.test(text)) throw misread(text, 'an xs:hexBinary');
    return bytesFrom(text.length / 2, (i) => parseInt(text.slice(2 * i, 2 * i + 2), 16));
  },
  (bytes) => Array.from(bytes, (byte) => HEX_PAIRS[byte]).join(''),
);
