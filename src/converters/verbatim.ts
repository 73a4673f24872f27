import { checkedString, type Converter } from './converter';
import { derived } from './derivation';
import { requireConverter, type ScalarType } from './scalar-type';

/**
 * The text of a type as it is written, checked but not converted: `xs.verbatim(xs.int)` keeps `007`.
 * It does not suit `xs.QName`, whose prefix means nothing outside its document.
 */
export function verbatim(type: ScalarType): Converter<string> {
  const base = requireConverter(type, 'xs.verbatim');
  const { keepsWhitespace, acceptsEmpty } = base;
  const parse = (text: string): string => {
    base.parse(text, { resolve: (prefix) => (prefix === '' ? '' : undefined) });
    return text;
  };
  const converter = checkedString('the text of a value', parse, { keepsWhitespace, acceptsEmpty });
  return derived({ kind: 'text', base, isVerbatim: true }, converter);
}
