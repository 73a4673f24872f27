/** Markup. Only {@link tag} makes it, so a plain string is always text and is always escaped. */
class Html {
  constructor(readonly source: string) {}
}

export type Markup = Html | string | undefined | false | readonly Markup[];
export type Attributes = Record<string, string | number | undefined | false>;

const VOID = new Set(['br', 'img', 'meta']);
const ON_ITS_OWN_LINE =
  /^(html|head|meta|title|body|header|main|footer|section|aside|div|h\d|p|pre|blockquote|[oud]l|li|d[td]|table|caption|thead|tbody|tr|figure|figcaption)$/;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** An element. Its name and those of its attributes come from the program, never from a document. */
export function tag(name: string, attributes: Attributes = {}, ...children: Markup[]): Html {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => ` ${key}="${serialize(String(value))}"`);
  const rest = VOID.has(name) ? '' : `${serialize(children)}</${name}>`;
  return new Html(`<${name}${written.join('')}>${rest}${ON_ITS_OWN_LINE.test(name) ? '\n' : ''}`);
}

export function serialize(markup: Markup): string {
  if (!markup) return '';
  if (typeof markup === 'string') return markup.replace(/[&<>"]/g, (character) => ESCAPES[character]);
  return markup instanceof Html ? markup.source : markup.map(serialize).join('');
}
