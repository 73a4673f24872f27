const ABSOLUTE = /^(?:[a-z][a-z0-9+.-]*:|[\\/])/i;
const URL_WITH_PATH = /^[a-z][a-z0-9+.-]+:\//i;

/** Resolves a system identifier or an `xml:base` against a base that is a URL or a file path. */
export function resolveUri(reference: string, base: string | undefined): string {
  if (base === undefined) return reference;
  if (reference === '') return base;
  if (URL_WITH_PATH.test(base) && URL.canParse(reference, base)) return new URL(reference, base).href;
  if (ABSOLUTE.test(reference)) return reference;

  const segments = base.split(/[\\/]/).slice(0, -1);
  for (const segment of reference.split('/')) {
    const last = segments.at(-1);
    if (segment === '..' && last && last !== '..' && last !== '.') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}
