import { trim } from '../xml/characters';
import { prefixOf } from '../xml/names';
import type { Converter } from './converter';
import { derived } from './derivation';
import { requireConverter, type ScalarType, type ValueOf } from './scalar-type';

/**
 * Reads the text of a type through a converter of your own. The type still checks that text, on reading and on writing.
 *
 * @example
 * const Price = xs.through(xs.restriction(xs.decimal, { fractionDigits: 2 }), money);
 */
export function through<T extends ScalarType>(type: ScalarType, converter: T): Converter<ValueOf<T>> {
  const base = requireConverter(type, 'xs.through');
  const own = requireConverter(converter, 'xs.through') as Converter<ValueOf<T>>;
  return derived<Converter<ValueOf<T>>>(
    { kind: 'text', base, isVerbatim: false },
    {
      keepsWhitespace: base.keepsWhitespace,
      acceptsEmpty: base.acceptsEmpty,
      parse(text, context) {
        const value = base.parse(text, context);
        // The type may collapse whitespace, or have a default for empty text.
        const read =
          typeof value === 'string'
            ? value
            : text === ''
              ? base.format(value, { qualify: (_, local) => local })
              : text;
        return own.parse(own.keepsWhitespace ? read : trim(read), context);
      },
      format(value, context) {
        const uris = new Map<string, string>();
        const text = own.format(value, {
          qualify(uri, local) {
            const name = context.qualify(uri, local);
            uris.set(prefixOf(name), uri);
            return name;
          },
        });
        base.parse(base.keepsWhitespace ? text : trim(text), { resolve: (prefix) => uris.get(prefix) });
        return text;
      },
    },
  );
}
