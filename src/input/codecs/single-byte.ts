import { fromCodeUnits } from '../bytes';
import { type Codec, upTo } from './codec';

const UNMAPPED = '\uFFFD';

/** Characters by their first byte, for encodings that Node's `TextDecoder` lacks. Other bytes are as in Latin-1. */
const OWN: Record<string, Record<number, string>> = {
  'us-ascii': { 0x80: UNMAPPED.repeat(128) },
  // Node 20 has this one, but reads these bytes as control characters.
  'windows-1252': { 0x80: '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ' },
  'iso-8859-16': {
    0xa0: '\u00A0ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏ',
    0xd0: 'ĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
  },
  ibm855: {
    0x80: 'ђЂѓЃёЁєЄѕЅіІїЇјЈљЉњЊћЋќЌўЎџЏюЮъЪаАбБцЦдДеЕфФгГ«»░▒▓│┤хХиИ╣║╗╝йЙ┐',
    0xc0: '└┴┬├─┼кК╚╔╩╦╠═╬¤лЛмМнНоОп┘┌█▄Пя▀ЯрРсСтТуУжЖвВьЬ№\u00ADыЫзЗшШэЭщЩчЧ§■\u00A0',
  },
  'x-user-defined': { 0x80: String.fromCharCode(...Array.from({ length: 128 }, (_, i) => 0xf780 + i)) },
};

/** Where Node's tables differ from https://encoding.spec.whatwg.org/#legacy-single-byte-encodings */
const CORRECTIONS: Record<string, Record<number, string>> = {
  'koi8-u': { 0xae: 'ў', 0xbe: 'Ў' },
  'windows-874': { 0xdb: UNMAPPED.repeat(4), 0xfc: UNMAPPED.repeat(4) },
  'windows-1253': { 0xaa: UNMAPPED },
  'windows-1255': { 0xca: '\u05BA' },
};

export function hasOwnTable(encoding: string): boolean {
  return Object.hasOwn(OWN, encoding);
}

export function singleByteCodec(encoding: string): Codec {
  const table = tableOf(encoding);
  return (bytes) => {
    const units = new Uint16Array(bytes.length);
    for (let i = 0; i < bytes.length; i++) units[i] = table[bytes[i]];
    return upTo(/\uFFFD/, fromCodeUnits(units));
  };
}

function tableOf(encoding: string): Uint16Array {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  const runs = OWN[encoding] ?? {
    0x80: new TextDecoder(encoding).decode(Uint8Array.from(table.subarray(0x80))),
    ...CORRECTIONS[encoding],
  };
  for (const [first, characters] of Object.entries(runs)) {
    for (let i = 0; i < characters.length; i++) table[Number(first) + i] = characters.charCodeAt(i);
  }
  return table;
}
