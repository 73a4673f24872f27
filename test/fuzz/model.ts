import fc from 'fast-check';
import {
  create,
  element,
  XmlAny,
  XmlAnyAttr,
  XmlAttr,
  XmlChoice,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlText,
  XmlType,
  xs,
} from 'saxbind';

class Price {
  @XmlAttr({ optional: true, namespace: { uri: 'urn:money', prefix: 'm' } }) currency?: string;
  @XmlText({ type: xs.decimal }) amount!: string;
}

class Prose {
  @XmlChoice({ '#text': String, b: String, n: Number }, { many: true }) content!: any[];
}

class Extension {
  @XmlAnyAttr() attributes!: Record<string, string>;
  @XmlAny() elements!: any[];
}

@XmlType({ namespace: 'urn:parts', subtypes: () => [Kit] })
export class Part {
  @XmlAttr() id!: string;
  @XmlField({ type: Number, optional: true, nillable: true }) weight?: number | null;
  @XmlEmbedsOne(() => Price, { optional: true }) price?: Price;
}

@XmlType({ namespace: 'urn:kits' })
class Kit extends Part {
  @XmlEmbedsMany(() => Part, { name: 'part', namespace: '' }) parts!: Part[];
}

/** One class with every kind of property. */
@XmlRoot('catalog', { namespace: 'urn:catalog' })
export class Catalog {
  @XmlAttr({ optional: true }) name?: string;
  @XmlAttr({ type: xs.list(Boolean), optional: true }) flags?: boolean[];
  @XmlField() title!: string;
  @XmlField({ cdata: true, optional: true }) script?: string;
  @XmlField({ optional: true, wrapper: ['meta', 'dates'] }) issued?: Date;
  @XmlField({ optional: true, wrapper: 'meta' }) serial?: bigint;
  @XmlAttr({ optional: true, wrapper: 'meta' }) by?: string;
  @XmlField({ type: xs.base64Binary, optional: true }) logo?: Uint8Array;
  @XmlField({ type: xs.QName, optional: true }) kind?: any;
  @XmlField('tag', { type: [String], nillable: true }) tags!: string[];
  @XmlEmbedsMany(() => Part, { name: 'part', wrapper: 'parts' }) parts!: Part[];
  @XmlEmbedsOne(() => Part, { optional: true }) featured?: Part;
  @XmlChoice({ code: Number, price: { embed: () => Price } }, { optional: true }) either?: any;
  @XmlEmbedsOne(() => Prose, { optional: true }) prose?: Prose;
  @XmlEmbedsOne(() => Extension, { optional: true }) extension?: Extension;
}

const awkward = fc.constantFrom(...'<>&"\' \t\r\n]-?é\u0085\u2028\uFEFF😀a', ']]>', '&amp;', '\r\n');
const text = fc.string({ unit: awkward, maxLength: 5 });
const someText = fc.string({ unit: awkward, minLength: 1, maxLength: 5 });
const number = fc.double({ noNaN: true, noDefaultInfinity: true });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const record = (model) => fc.record(model, { noNullPrototype: true });
const choice = (kind, value) => record({ kind: fc.constant(kind), value });

const price = record({ currency: maybe(text), amount: fc.constantFrom('0', '-1.50', '+.5') }).map((data) =>
  create(Price, data),
);
const partData = { id: text, weight: maybe(fc.option(number, { freq: 3 })), price: maybe(price) };
const plainPart = record(partData).map((data) => create(Part, data));
export const part = fc.oneof(
  plainPart,
  record({ ...partData, parts: few(plainPart) }).map((data) => create(Kit, data)),
);

/** Two texts in a row would read back as one. */
const prose = few(
  fc.tuple(maybe(choice('#text', someText)), fc.oneof(choice('b', text), choice('n', number))),
).map((pairs) => create(Prose, { content: pairs.flat().filter(Boolean) }));
const extension = record({
  attributes: fc.dictionary(fc.constantFrom('a', '{urn:catalog}a', '{urn:x}b'), text, {
    noNullPrototype: true,
  }),
  elements: few(
    fc
      .tuple(text, someText, fc.boolean())
      .map(([a, content, prefixed]) =>
        prefixed ? element('m:e', { 'xmlns:m': 'urn:x', a }, content) : element('e', {}, element('f')),
      ),
  ),
}).map((data) => create(Extension, data));

export const properties = {
  name: maybe(text),
  flags: maybe(few(fc.boolean())),
  title: text,
  script: maybe(text),
  issued: maybe(fc.date({ noInvalidDate: true })),
  serial: maybe(fc.bigInt()),
  by: maybe(text),
  logo: maybe(fc.uint8Array({ maxLength: 5 })),
  kind: maybe(
    record({ uri: fc.constantFrom('', 'urn:catalog', 'urn:money', 'urn:x'), local: fc.constant('k') }),
  ),
  tags: few(fc.option(fc.oneof(text, fc.constant('same')))),
  parts: few(part),
  featured: maybe(part),
  either: maybe(fc.oneof(choice('code', number), choice('price', price))),
  prose: maybe(prose),
  extension: maybe(extension),
};

export const catalog = record(properties).map((data) => create(Catalog, data));
export { partData };
