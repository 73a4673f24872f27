import { collapse, trim } from '../xml/characters';
import { checkedString, type Converter, misread, miswritten } from './converter';
import { withPlainLengths } from './plain-lengths';

const AS_IT_IS = { keepsWhitespace: true, acceptsEmpty: true };

/** No string is longer in V8, and unlike `Infinity` it is a small integer. */
const ANY_LENGTH = 2 ** 30 - 1;

export const stringConverter = withPlainLengths<Converter<string>>([0, ANY_LENGTH], {
  ...AS_IT_IS,
  parse: (text) => text,
  format(value) {
    if (typeof value !== 'string') throw miswritten(value, 'a string');
    return value;
  },
});

export const normalizedString = /* @__PURE__ */ checkedString(
  'text without tabs or line ends',
  (text) => (hasControl(text) ? text.replace(/[\t\r\n]/g, ' ') : text),
  AS_IT_IS,
);

export const token = /* @__PURE__ */ checkedString(
  'text with single spaces between words only',
  (text) => trim(collapse(text)),
  { acceptsEmpty: true },
);

/** A string type that a test decides. */
export function lexical(name: string, test: (text: string) => boolean, form?: string): Converter<string> {
  return checkedString(`an ${name}`, (text) => {
    if (!test(text)) throw misread(text, `an ${name}`, form);
    return text;
  });
}

/** For a short text, a loop is done before a regular expression has started. */
function hasControl(text: string): boolean {
  if (text.length > 12) return /[\t\r\n]/.test(text);
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) < 0x20) return true;
  return false;
}
