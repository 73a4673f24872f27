// WordprocessingML has three habits, and each gets a decorator made from saxbind's own. None names a namespace,
// because transitional and strict documents use the same names under different URIs: an element is read from the
// namespace of its parent, and an attribute from any.
import { type Converter, XmlAttr, XmlEmbedsOne } from 'saxbind';

type Scalar = string | number | boolean;

/** An optional attribute, at the end of a path: `@Attr('ind/left')` reads `<w:ind w:left="…"/>`. */
export function Attr<T extends Scalar = Scalar>(path: string, type?: Converter<T>) {
  const wrapper = path.split('/');
  return XmlAttr(wrapper.pop(), { wrapper, type, namespace: '*', optional: true });
}

/** A value in an element of its own: `@Val('pStyle')` reads `<w:pStyle w:val="…"/>`. */
export function Val<T extends Scalar = Scalar>(path: string, type?: Converter<T>) {
  return Attr(`${path}/val`, type);
}

/** An optional child that a class maps, at the end of a path. */
export function Child<C extends new () => object>(path: string, embed: () => C) {
  const wrapper = path.split('/');
  return XmlEmbedsOne(embed, { name: wrapper.pop(), wrapper, optional: true });
}
