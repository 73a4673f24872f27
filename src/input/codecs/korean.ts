import { fromCodeUnits } from '../bytes';
import { carryingRest, type Codec } from './codec';

let pairs: Uint16Array | undefined;

/** EUC-KR as the web knows it (code page 949). Node has only its KS X 1001 part, and misreads the rest. */
export function koreanCodec(): Codec {
  const table = (pairs ??= buildTable());
  return carryingRest((bytes) => {
    const units = new Uint16Array(bytes.length);
    let length = 0;
    let used = 0;
    let failed = false;
    while (used < bytes.length && !failed) {
      const lead = bytes[used];
      if (lead >= 0x80 && used + 1 === bytes.length) break;
      const unit = lead < 0x80 ? lead : table[(lead << 8) | bytes[used + 1]];
      failed = lead >= 0x80 && unit === 0;
      if (!failed) units[length++] = unit;
      used += lead < 0x80 ? 1 : 2;
    }
    return { text: fromCodeUnits(units.subarray(0, length)), failed, used };
  });
}

/** The extension holds the Hangul syllables that KS X 1001 lacks, in Unicode order, so it can be derived. */
function buildTable(): Uint16Array {
  const table = new Uint16Array(0x10000);
  const decoder = new TextDecoder('euc-kr');
  for (let lead = 0xa1; lead <= 0xfe; lead++) {
    for (let trail = 0xa1; trail <= 0xfe; trail++) {
      const text = decoder.decode(Uint8Array.of(lead, trail));
      if (/^[^\uE000-\uF8FF\uFFFD]$/.test(text)) table[(lead << 8) | trail] = text.charCodeAt(0);
    }
  }
  table.set([0x20ac, 0x00ae], 0xa2e6);

  const present = new Set(table);
  let syllable = 0xac00;
  for (let pair = 0x8141; syllable <= 0xd7a3; pair++) {
    const trail = pair & 0xff;
    const isLetter = (trail >= 0x41 && trail <= 0x5a) || (trail >= 0x61 && trail <= 0x7a);
    if (!isLetter && (trail < 0x81 || trail > (pair < 0xa100 ? 0xfe : 0xa0))) continue;
    while (present.has(syllable)) syllable++;
    table[pair] = syllable++;
  }
  return table;
}
