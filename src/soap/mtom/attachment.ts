/** A part of a multipart message that travels beside the envelope. */
export interface SoapAttachment {
  /** Its `Content-ID` without the angle brackets, or else its `Content-Location`. The envelope names it as `cid:id`. */
  id: string;
  contentType: string;
  data: Uint8Array;
}

export const XOP_NAMESPACE = 'http://www.w3.org/2004/08/xop/include';

/** An id as a header, a `start` parameter or a `cid:` URL spells it, without its brackets and any comment beside them. */
export function bareId(id: string): string {
  return id.trim().replace(/^(?:\([^()]*\)\s*)?<(.*)>(?:\s*\([^()]*\))?$/s, '$1');
}
