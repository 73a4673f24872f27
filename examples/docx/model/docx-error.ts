/** A file cannot be read as a Word document. The message says why, in words for the user. */
export class DocxError extends Error {
  override name = 'DocxError';
}
