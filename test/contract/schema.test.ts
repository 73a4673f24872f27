import * as v from 'class-validator';
import {
  create,
  defineXml,
  encode,
  formats,
  toXml,
  XmlAny,
  XmlAttr,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlType,
  xs,
} from 'saxbind';
import { generateSchema } from 'saxbind/generate';
import { schemaOf } from './schema-of';

const withValue = (options: object, ...rules: any[]) =>
  defineXml(
    class Item {
      a: any;
    },
    { root: 'r', properties: { a: [XmlField(options), ...rules] } },
  );
const doc = (...texts: unknown[]) => `<r>${texts.map((text) => `<a>${text}</a>`).join('')}</r>`;

test.each([
  ['a number', { type: Number }, [], '1.5', 'x'],
  ['a boolean', { type: Boolean }, [v.Equals(true)], 'true', 'false'],
  [
    'a date',
    { type: Date },
    [v.MinDate(new Date('2020-01-01'))],
    '2020-01-01T00:00:00Z',
    '2019-01-01T00:00:00Z',
  ],
  ['an enum', { enum: ['a', 'b'] }, [v.IsIn(['b', 'c'])], 'b', 'a'],
  ['whole numbers', { type: Number }, [v.Min(0.5), v.IsInt()], '1', '1.5'],
  ['the tighter bound', { type: xs.byte }, [v.Min(-500), v.IsPositive(), v.Min(0), v.Max(1000)], '127', '0'],
  ['lengths', { type: xs.restriction(String, { length: 3 }) }, [v.Length(1, 5), v.IsNotEmpty()], 'abc', 'ab'],
  [
    'digits',
    { type: xs.restriction(xs.decimal, { fractionDigits: 2, minExclusive: '0' }) },
    [],
    '0.01',
    '0.001',
  ],
  ['two patterns', { type: String }, [v.Matches(/^a|b$/), v.Contains('.')], 'x.b', 'xab'],
  ['a pattern without case', { type: String }, [v.Matches(/^[a-f\d]+\$$/i)], 'aF1$', 'a٣$'],
  ['a list', { type: xs.list(Number) }, [v.ArrayMaxSize(2), v.Min(1, { each: true })], '1 2', '1 0'],
  [
    'a union',
    { type: xs.union(xs.int, xs.restriction(xs.token, { enumeration: ['none'] })) },
    [],
    'none',
    'some',
  ],
])('%s carries over', async (_, options, rules, good, bad) => {
  const { accepts, warnings } = await schemaOf(withValue(options, ...rules));
  expect([warnings, accepts(doc(good)), accepts(doc(bad)), accepts(doc())]).toEqual([[], true, false, false]);
});

test('the size of a list carries over', async () => {
  const { accepts } = await schemaOf(withValue({ type: [Number] }, v.ArrayMinSize(1), v.ArrayMaxSize(2)));
  expect([doc(), doc(1), doc(1, 2), doc(1, 2, 3)].map(accepts)).toEqual([false, true, true, false]);
});

test.each([
  [{ type: String }, [v.IsEmail()], 'has the rule isEmail'],
  [{ type: String }, [v.Matches(/^(?=.*\d)\w+$/)], 'has the pattern'],
  [{ type: Number }, [v.ValidateIf(() => false), v.Min(5)], 'has the rule min'],
  [{ type: xs.decimal }, [v.MaxLength(0)], 'has the facet maxLength'],
  [{ type: formats.rfc822 }, [], 'has a converter'],
  [{ type: String, build: () => null }, [], 'has a build function'],
])('what XSD cannot say is one warning, and is let through: %#', async (options, rules, words) => {
  const { accepts, warnings } = await schemaOf(withValue(options, ...rules));
  expect(warnings).toEqual([expect.stringContaining(`Item.a ${words}`)]);
  expect(accepts(doc(1))).toBe(true);
});

test('the rules of a class behind a @ValidateIf are left out', async () => {
  const Item = withValue({ type: Number }, v.Min(5));
  @XmlRoot('box')
  class Box {
    @XmlEmbedsOne(() => Item) @v.ValidateIf(() => false) item: any;
  }
  const { faults, warnings } = await schemaOf(Box);
  expect(faults(encode(create(Box, { item: { a: 1 } }), { validate: true }))).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('Item.a has the rule min')]);
});

test('a wildcard takes the place of the optional elements before it', async () => {
  @XmlRoot('r')
  class Open {
    @XmlField() a!: number;
    @XmlField({ optional: true }) b?: number;
    @XmlAny() rest: any[];
  }
  const { accepts, warnings } = await schemaOf(Open);
  expect(['<r><a>1</a><b>1</b><c/></r>', '<r><c/></r>'].map(accepts)).toEqual([true, false]);
  expect(warnings).toEqual(['Open.rest could take the elements of Open.b, so these are not checked']);
});

test('namesakes, cycles and subtypes across namespaces', async () => {
  const item = (type: any) =>
    defineXml(
      class Item {
        id: any;
      },
      { properties: { id: XmlField({ type, namespace: 'urn:b' }) } },
    );
  const [Text, Count] = [item(String), item(Number)];
  @XmlType({ namespace: 'urn:a', abstract: true, subtypes: () => [Branch, Leaf] })
  class Node {
    @XmlAttr({ namespace: 'urn:b' }) id!: number;
  }
  @XmlType({ namespace: 'urn:b' })
  class Branch extends Node {
    @XmlEmbedsMany(() => Node, { name: 'node' }) nodes: any[];
  }
  @XmlType({ namespace: 'urn:c' })
  class Leaf extends Node {
    @XmlEmbedsOne(() => Text) text: any;
    @XmlEmbedsOne(() => Count) count: any;
  }
  @XmlRoot('tree', { namespace: 'urn:a' })
  class Tree {
    @XmlEmbedsOne(() => Node) node: any;
  }
  const { files, accepts, warnings } = await schemaOf(Tree);
  const xml = encode(
    create(Tree, {
      node: create(Branch, { id: 1, nodes: [create(Leaf, { id: 2, text: { id: 'x' }, count: { id: 77 } })] }),
    }),
  );
  expect([files.map(({ path }) => path), warnings]).toEqual([['tree.xsd', 'b.xsd', 'c.xsd'], []]);
  expect([xml, xml.replace('77', 'x'), xml.replace(/ xsi:type="[^"]+"/, '')].map(accepts)).toEqual([
    true,
    false,
    false,
  ]);
});

test('a subtype that changes what it inherits is still checked', async () => {
  @XmlRoot('r')
  @XmlType({ subtypes: () => [Wide] })
  class Narrow {
    @XmlField() @v.Max(5) a!: number;
  }
  class Wide extends Narrow {
    @v.Max(50) declare a: number;
  }
  const { accepts, warnings } = await schemaOf(Narrow, Wide);
  expect([50, 51].map((a) => accepts(encode(create(Wide, { a }))))).toEqual([true, false]);
  expect(warnings).toEqual([expect.stringContaining('Narrow.a is not checked in a plain Narrow')]);
});

test('what cannot be a schema is refused with the reason', () => {
  expect(() => generateSchema([withValue({ type: String }), withValue({ type: Number })])).toThrow(
    'are both <r>',
  );
  expect(() => generateSchema([class Line {}])).toThrow('Line has no root element');
  const Own = defineXml(
    class Own {
      [toXml]() {}
    },
    { root: 'own' },
  );
  expect(() => generateSchema([Own])).toThrow('The root Own cannot be described');
});
