import { Length, Min } from 'class-validator';
import fc from 'fast-check';
import {
  defineXml,
  metaOf,
  safeDecode,
  XmlAttr,
  XmlChoice,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlText,
  xs,
} from 'saxbind';
import { runs } from './settings';

class Code {
  @XmlText({ type: xs.restriction(xs.string, { maxLength: 2 }) }) value!: string;
  @XmlAttr({ optional: true }) unit?: string;
}

class Count {
  @XmlText({ optional: true }) value?: number;
  @XmlField({ type: [String] }) note: string[] = [];
}

class Weight {
  @XmlText() value!: number;
  @XmlAttr() unit!: string;
}

class Floor {
  @XmlText() @Min(1) value!: number;
}

class Amount {
  @XmlAttr() @Length(1, 1) unit!: string;
  @XmlText() @Min(1) value!: number;
}

@XmlRoot('box')
class Box {
  @XmlField({ optional: true }) @Min(1) size?: number;
  @XmlField({ type: [Number] }) @Min(1, { each: true }) mark!: number[];
  @XmlEmbedsOne(() => Code, { optional: true }) code?: Code;
  @XmlEmbedsMany(() => Amount, { name: 'amount' }) amounts: Amount[] = [];
  @XmlChoice({ word: String, price: { embed: () => Amount } }, { many: true }) either!: any[];
  @XmlEmbedsMany(() => Count, { name: 'count' }) counts!: Count[];
  @XmlEmbedsOne(() => Weight, { optional: true }) weight?: Weight;
  @XmlEmbedsOne(() => Floor, { optional: true }) floor?: Floor;
  @XmlEmbedsMany(() => Box) boxes!: Box[];
  @XmlField({ optional: true, wrapper: 'lid' }) colour?: string;
  @XmlAttr({ optional: true }) unit?: string;
}

const attribute = fc.constantFrom('', '', ' unit="m"', ' unit="m"', ' unit="km"', ' other="1"');
const leaf = fc
  .tuple(
    fc.constantFrom(...'size mark code count weight floor amount word price colour box unknown'.split(' ')),
    attribute,
    fc.constantFrom('1', '2', '3', '0', '', ' 4', 'abc', '😀😀'),
  )
  .map(([name, given, text]) => `\n<${name}${given}§>${text}</${name}>`);
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 3 }, { arbitrary: leaf, weight: 3 }, tie('parent')), { maxLength: 5 })
    .map((children) => children.join('')),
  parent: fc
    .tuple(fc.constantFrom('box', 'box', 'box', 'lid', 'code'), attribute, tie('content'))
    .map(([name, given, inner]) => `\n<${name}${given}§>${inner}</${name}>`),
}));
const options = fc.record({
  strict: fc.boolean(),
  repeated: fc.constantFrom('error', 'first', 'last'),
  tolerate: fc.subarray(['missing', 'type', 'repeated', 'rule']),
});

function outcome(xml, given) {
  const warnings = [];
  const result = safeDecode(Box, xml, { ...given, onWarning: (issue) => warnings.push(issue) });
  return [result.ok ? result.value : result.error.issues, warnings];
}

test('an element binds alike by a shortcut and, when it declares a prefix, without one', () => {
  fc.assert(
    fc.property(content, options, (inner, given) => {
      const withAttribute = (added) => `<box>${inner.replaceAll('§', added)}</box>`;
      expect(outcome(withAttribute(''), given)).toEqual(outcome(withAttribute(' xmlns:z="urn:z"'), given));
    }),
    runs(1500),
  );
});

test('an instance of bare text has its place under meta, its constructor called once, and its setter heard', () => {
  let made = 0;
  class Even {
    half = (made++, 0);
    @XmlText({ type: Number })
    set value(given: number) {
      if (given % 2) throw new Error('is odd');
      this.half = given / 2;
    }
  }
  @XmlRoot('r')
  class Holder {
    @XmlEmbedsMany(() => Even, { name: 'n' }) items!: Even[];
  }
  const xml = '<r><n>2</n>\n<n>4</n></r>';
  expect(metaOf(safeDecode(Holder, xml, { meta: true }).value.items[1])).toMatchObject({
    line: 2,
    column: 1,
  });
  made = 0;
  expect([safeDecode(Holder, xml).value.items, made]).toEqual([[{ half: 1 }, { half: 2 }], 2]);
  expect(safeDecode(Holder, '<r><n>2</n><n>3</n></r>').error.issues).toMatchObject([
    { message: 'is odd', path: '/r/n[2]' },
  ]);
});

test('a wide class gets its properties in their order, whatever order the document has', () => {
  const keys = Array.from({ length: 70 }, (_, i) => `p${i}`);
  const isList = (key) => key === 'p40';
  class Wide {}
  const field = (key) => XmlField(isList(key) ? { type: [String] } : { type: String, optional: true });
  defineXml(Wide, { root: 'w', properties: Object.fromEntries(keys.map((key) => [key, field(key)])) });
  @XmlRoot('all')
  class All {
    @XmlEmbedsMany(() => Wide) items!: Wide[];
  }
  const write = (given) => `<w>${given.map((key) => `<${key}>${key}</${key}>`).join('')}</w>`;
  const entries = (given) =>
    keys.flatMap((key) => {
      const values = given.filter((other) => other === key);
      return isList(key) ? [[key, values]] : values.map((value) => [key, value]);
    });
  fc.assert(
    fc.property(fc.array(fc.shuffledSubarray(keys), { maxLength: 3 }), (items) => {
      const { value } = safeDecode(All, `<all>${items.map(write).join('')}</all>`);
      expect(value.items.map(Object.entries)).toEqual(items.map(entries));
    }),
    runs(100),
  );
});

test('a text of a bounded length reads as its converter reads it', () => {
  const bound = fc.option(fc.nat(4), { nil: undefined, freq: 2 });
  const facets = fc.record({ length: bound, minLength: bound, maxLength: bound });
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '\t', '😀'), maxLength: 5 });
  const base = fc.constantFrom(xs.string, xs.normalizedString, xs.token);
  fc.assert(
    fc.property(base, fc.array(facets, { maxLength: 2 }), text, (first, steps, given) => {
      const type = steps.reduce((narrowed, step) => xs.restriction(narrowed, step), first);
      const read = (converter) => {
        class Holder {}
        defineXml(Holder, { root: 'r', properties: { value: XmlText({ type: converter }) } });
        const result = safeDecode(Holder, `<r>${given}</r>`);
        return result.ok ? result.value.value : result.error.issues;
      };
      // Nothing is known of a copy, so it is called for every text.
      expect(read(type)).toEqual(read({ ...type }));
    }),
    runs(600),
  );
});
