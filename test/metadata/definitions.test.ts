import { IsOptional, MinLength } from 'class-validator';
import {
  create,
  decode,
  defineXml,
  encode,
  type Relation,
  XmlAny,
  XmlAttr,
  XmlChoice,
  XmlDefinitionError,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlText,
  XmlType,
} from 'saxbind';
import { issuesOf, thrown } from '../support/errors';
import { mapped } from '../support/holder';

class Part {}
const text = { type: String };

test.each([
  [{ total: XmlField() }, /^R\.total has no type that can be read at run time\. Write @XmlField\(\{ type: /],
  [{ a: XmlField('cbc:ID', text) }, /R\.a .*'ID' with \{ namespace: \{ uri: '…', prefix: 'cbc' \} \}/],
  [{ a: XmlField('x/y', text) }, /R\.a .*wrapper option/],
  [{ a: XmlField({ type: Part as any }) }, /R\.a .*@XmlEmbedsOne\(\(\) => Part\)/],
  [{ a: XmlAttr({ type: [String] as any }) }, /R\.a .*xs\.list/],
  [{ a: XmlAttr('xmlns', text) }, /R\.a maps xmlns/],
  [{ a: XmlField('x', text), b: XmlField('x', text) }, /R\.b and R\.a both map the element <x>/],
  [{ a: XmlAttr('x', text), b: XmlAttr('x', text) }, /R\.b and R\.a both map the attribute x/],
  [{ a: XmlText(text), b: XmlText(text) }, /R\.b and R\.a both map the text/],
  [{ a: XmlAny(), b: XmlAny() }, /R\.b and R\.a both map the unmapped elements/],
  [{ a: XmlField(text), b: XmlAttr({ ...text, wrapper: 'a' }) }, /R\.b uses <a> as a wrapper, but R\.a maps/],
  [{ a: XmlEmbedsOne(Part as any) }, /R\.a .*\(\) => Part/],
  [{ a: XmlEmbedsOne(() => undefined) }, /R\.a .*import cycle/],
  [{ a: XmlEmbedsMany(() => String) }, /R\.a .*type: \[String\]/],
  [{ a: XmlEmbedsMany(() => [Part, class Other {}]) }, /R\.a .*Give Part an @XmlRoot/],
  [{ a: XmlChoice({ '#text': String }) }, /R\.a .*many: true/],
  [{ a: XmlChoice({ b: Part as any }) }, /R\.a \(case b\) has no type/],
  [{ a: XmlField({ enum: [] }) }, /R\.a has an enum without values/],
  [{ a: XmlField({ ...text, namespace: { uri: 'urn:x', prefix: 'xmlns' } }) }, /R\.a has a bad namespace/],
])('a bad mapping names the property and the fix (%#)', (properties, message) => {
  const type = mapped(properties);
  for (const use of [() => decode(type, '<r/>'), () => encode(new type())]) {
    expect(thrown(use)).toBeInstanceOf(XmlDefinitionError);
    expect(thrown(use).message).toMatch(message);
  }
});

test('a bad embedded class is found at first use, whether the document has it or not', () => {
  class Rare {
    @XmlField() items!: string[];
  }
  expect(() => decode(mapped({ rare: XmlEmbedsOne(() => Rare, { optional: true }) }), '<r/>')).toThrow(
    /Rare\.items .*type: \[String\]/,
  );
});

test('a class without a root, a subtype that is none, and a needy constructor are explained', () => {
  expect(() => decode(Part, '<part/>')).toThrow("Write @XmlRoot('name')");
  expect(() => decode(mapped({}, { type: { subtypes: () => [Part] } }), '<r/>')).toThrow(
    'class Part extends R',
  );
  @XmlRoot('r')
  class Needy {
    @XmlField() id: string;
    constructor(data) {
      this.id = data.id;
    }
  }
  expect(() => decode(Needy, '<r/>')).toThrow('Needy cannot be made without arguments');
});

test('standard decorators are refused with the option to set', () => {
  expect(() => (XmlField() as any)(undefined, { kind: 'field', name: 'a' })).toThrow(
    'experimentalDecorators',
  );
  expect(() => (XmlRoot('a') as any)(Part, { kind: 'class' })).toThrow('experimentalDecorators');
  expect(() => (XmlType() as any)(Part, { kind: 'class' })).toThrow('experimentalDecorators');
});

test('an initialiser gives the type, and it or @IsOptional makes a property optional', () => {
  @XmlRoot('r')
  class Settings {
    @XmlAttr() retries = 3;
    @XmlField() @IsOptional() note?: string;
  }
  expect(decode(Settings, '<r/>')).toEqual({ retries: 3 });
  expect(decode(Settings, '<r retries="05"/>')).toEqual({ retries: 5 });
});

test("sibling subclasses do not see each other's properties, and keep their base's rules", () => {
  class Base {
    @XmlAttr() @MinLength(2) id!: string;
  }
  @XmlRoot('a')
  class A extends Base {
    @XmlField() a!: string;
  }
  @XmlRoot('b')
  class B extends Base {
    @XmlField() b!: string;
  }
  expect(decode(A, '<a id="12"><a>1</a><b>2</b></a>')).toEqual({ id: '12', a: '1' });
  expect(issuesOf(() => decode(B, '<b id="1"><b/></b>'))).toEqual(['rule /b/@id']);
});

test('a property that a subclass declares again keeps its place', () => {
  @XmlRoot('r')
  class Base {
    @XmlField() a!: string;
    @XmlField() b!: string;
  }
  class Sub extends Base {}
  defineXml(Sub, { properties: { a: XmlField('renamed', text) } });
  expect(encode(create(Sub, { a: '1', b: '2' }), { declaration: false })).toBe(
    '<r><renamed>1</renamed><b>2</b></r>',
  );
});

test('classes that refer to each other load and work', () => {
  @XmlRoot('book')
  class Book {
    @XmlEmbedsOne(() => Author, { optional: true }) author?: Relation<Author>;
  }
  class Author {
    @XmlEmbedsMany(() => Book) books!: Book[];
  }
  expect(decode(Book, '<book><author><book/></author></book>').author.books[0]).toBeInstanceOf(Book);
});

test('a class that is mapped further after its first use gets a new plan', () => {
  const type = mapped({});
  expect(decode(type, '<r a="1"/>')).toEqual({});
  defineXml(type, { properties: { a: XmlAttr(text) } });
  expect(decode(type, '<r a="1"/>')).toEqual({ a: '1' });
});

test('create leaves prototypes alone', () => {
  const type = mapped({});
  const instance = create(type, JSON.parse('{ "__proto__": { "polluted": true } }'));
  expect(Object.getPrototypeOf(instance)).toBe(type.prototype);
});
