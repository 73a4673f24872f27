import { decode, defineXml, encode, XmlField } from 'saxbind';

/** A class `<r>` whose properties are given as for `defineXml`. */
export const mapped = (properties: object, options: object = {}): any =>
  defineXml(class R {}, { root: 'r', properties, ...options });

/** Reads and writes the one value of `<r><v>…</v></r>`. */
export function field(options: object) {
  const type = mapped({ v: XmlField(options) });
  return {
    read: (text: string) => (decode(type, `<r><v>${text}</v></r>`) as any).v,
    write: (v: unknown) => encode(Object.assign(new type(), { v }), { declaration: false }).slice(6, -8),
  };
}
