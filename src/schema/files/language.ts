import { readSchemaFile } from './read-file';

const ROOT_TAG = /<(?![!?])(?:([^\s:>]+):)?[^>]*/;

/** By a file's name, or else by how it starts. */
export function languageOf(path: string): 'xsd' | 'dtd' | 'schematron' {
  if (/\.(dtd|xsd|sch)$/i.test(path))
    return /\.sch$/i.test(path) ? 'schematron' : /\.dtd$/i.test(path) ? 'dtd' : 'xsd';
  // Without its zeros, UTF-16 reads well enough for this.
  const text = new TextDecoder()
    .decode(readSchemaFile(path).filter(Boolean))
    .replace(/<!--.*?-->|<\?.*?\?>/gs, '');
  if (/^[\s\uFFFD]*<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION|\[)/.test(text)) return 'dtd';
  const [root = '', prefix] = ROOT_TAG.exec(text) ?? [];
  const declarations = [...root.matchAll(/xmlns(?::([^\s=]+))?\s*=\s*["']([^"']*)/g)];
  return declarations.some(([, declared, uri]) => declared === prefix && uri.endsWith('/schematron'))
    ? 'schematron'
    : 'xsd';
}
