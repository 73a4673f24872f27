import { fromCodeUnits } from '../input/bytes';

/** The base64 of bytes, without line breaks. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(fromCodeUnits(bytes));
}
