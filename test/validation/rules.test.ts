import * as cv from 'class-validator';
import fc from 'fast-check';
import {
  create,
  decode,
  decodeAsync,
  encode,
  safeDecode,
  XmlAttr,
  XmlDefinitionError,
  XmlEmbedsMany,
  XmlField,
  XmlRoot,
} from 'saxbind';
import { issuesOf, rejection, thrown } from '../support/errors';

@cv.ValidatorConstraint({ name: 'sameAs' })
class SameAs {
  validate(value, { object, constraints }) {
    return value === object[constraints[0]];
  }
  defaultMessage() {
    return '$target.$property ($value) must equal $constraint1';
  }
}

@XmlRoot('form')
class Base {
  @XmlAttr() @cv.Length(2, 4) @cv.Matches(/^a/) @cv.Matches(/b$/, { message: 'must end in b' }) code!: string;
  @XmlField() @cv.IsInt() @cv.Min(0, { groups: ['new'] }) @cv.Max(5, { always: true }) count!: number;
  @XmlField() @cv.IsOptional() @cv.IsEmail() email?: string;
  @XmlField() @cv.MinLength(3) overridden!: string;
}

class Form extends Base {
  @XmlField({ type: [String] })
  @cv.ArrayMaxSize(2)
  @cv.IsIn(['a', 'ab'], { each: true, groups: ['edit'] })
  tags!: string[];
  @XmlField({ optional: true }) @cv.ValidateIf((form) => form.count > 2) @cv.IsNotEmpty() reason?: string;
  @XmlField({ optional: true })
  @cv.IsDefined()
  @cv.MaxLength(1, { message: (args) => `${args.property} has $value` })
  needed?: string;
  @XmlField()
  @cv.Validate(SameAs, ['code'])
  @cv.IsUppercase({ validateIf: (form) => form.count < 0 })
  repeat!: string;

  @cv.Equals(2)
  get unmapped() {
    return this.tags.length;
  }
}
cv.MaxLength(1)(Form.prototype, 'overridden');

test('verdicts and messages are those of validateSync', () => {
  const word = fc.constantFrom('', 'a', 'ab', 'aab', 'x@example.com', '$&', '$property');
  const maybe = fc.option(word, { nil: undefined });
  const forms = fc.record({
    code: word,
    count: fc.constantFrom(-1, 1.5, 3, 9),
    email: maybe,
    overridden: word,
    tags: fc.array(word, { maxLength: 3 }),
    reason: maybe,
    needed: maybe,
    repeat: word,
  });
  const flags = [
    'always',
    'strictGroups',
    'skipMissingProperties',
    'skipUndefinedProperties',
    'stopAtFirstError',
    'dismissDefaultMessages',
  ];
  const options = fc.record(
    {
      groups: fc.subarray(['new', 'edit']),
      ...Object.fromEntries(flags.map((flag) => [flag, fc.boolean()])),
    },
    { requiredKeys: [] },
  );
  const seen = new Set();

  fc.assert(
    fc.property(forms, options, (data, validate) => {
      const form = create(Form, data);
      const expected = cv
        .validateSync(form, { ...validate, forbidUnknownValues: false })
        .flatMap(({ property, constraints }) =>
          Object.entries(constraints).map(([rule, message]) => [property, rule, message]),
        );
      const result = safeDecode(Form, encode(form), { validate });
      const actual = result.ok
        ? []
        : result.error.issues.map(({ property, rule, message }) => [property, rule, message]);
      expect(actual.sort()).toEqual(expected.sort());
      for (const [, rule] of actual) seen.add(rule);
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(seen.size).toBe(14);
});

class Item {
  @XmlField() @cv.Min(1) n!: number;
}

@XmlRoot('r')
class Basket {
  @XmlField({ optional: true }) @cv.IsEmail() email?: string;
  @XmlField('tag', { type: [String] }) @cv.MinLength(2, { each: true }) tags!: string[];
  @XmlEmbedsMany(() => Item, { name: 'item' }) @cv.ValidateNested() items!: Item[];

  @cv.Max(10)
  get total() {
    return this.items.reduce((sum, item) => sum + +item.n.toFixed(), 0);
  }
}

test('an optional property that is absent is not checked', () => {
  expect(decode(Basket, '<r/>')).toEqual({ tags: [], items: [] });
});

test('a rule on each item points at the first that breaks it', () => {
  expect(thrown(() => decode(Basket, '<r><tag>ab</tag>\n<tag>c</tag></r>')).issues).toMatchObject([
    { rule: 'minLength', path: '/r/tag[2]', line: 2 },
  ]);
});

test('an embedded instance is reported once, and validate: false runs no rule', () => {
  const xml = '<r><item><n>0</n></item></r>';
  expect(issuesOf(() => decode(Basket, xml))).toEqual(['rule /r/item[1]/n']);
  expect(decode(Basket, xml, { validate: false }).items[0].n).toBe(0);
});

test('a value with a type issue gets no rule issue, nor does it crash a rule that reads it', () => {
  expect(issuesOf(() => decode(Basket, '<r><item><n>x</n></item></r>'))).toEqual(['type /r/item[1]/n']);
});

test('@ValidateNested reaches into what a converter made', () => {
  const type = { parse: (text) => Object.assign(new Item(), { n: +text }), format: String };
  @XmlRoot('r')
  class Holder {
    @XmlAttr({ type }) @cv.ValidateNested() item!: Item;
  }
  expect(thrown(() => decode(Holder, '<r item="0"/>')).issues).toMatchObject([
    { rule: 'min', property: 'item.n' },
  ]);
});

test('encode runs the rules only when asked', () => {
  const basket = create(Basket, { items: [{ n: 0 }] });
  expect(encode(basket)).toContain('<n>0</n>');
  expect(thrown(() => encode(basket, { validate: true })).issues).toMatchObject([
    { rule: 'min', path: '/r/item[1]/n', property: 'items[0].n' },
  ]);
});

describe.each([true, false])('an async rule that is declared so: %s', (async) => {
  @XmlRoot('r')
  class Account {
    @XmlField()
    @cv.ValidateBy({
      name: 'isFree',
      async,
      validator: { validate: async (name) => name !== 'taken', defaultMessage: () => 'is taken' },
    })
    name!: string;
  }

  test('is refused by decode, which names decodeAsync', () => {
    const error = thrown(() => decode(Account, '<r><name>a</name></r>'));
    expect(error).toBeInstanceOf(XmlDefinitionError);
    expect(error.message).toMatch(/Account\.name .*decodeAsync/);
  });

  test('is awaited by decodeAsync', async () => {
    expect(await decodeAsync(Account, '<r><name>a</name></r>')).toEqual({ name: 'a' });
    expect((await rejection(decodeAsync(Account, '<r><name>taken</name></r>'))).message).toBe(
      'inline:1:4 /r/name: is taken',
    );
  });
});

test('@IsOptional in one group does not excuse a value in another', () => {
  @XmlRoot('r')
  class Patch {
    @XmlField() @cv.IsOptional({ groups: ['patch'] }) @cv.IsInt({ always: true }) n?: number;
  }
  expect(
    ['patch', 'create'].map((group) => safeDecode(Patch, '<r/>', { validate: { groups: [group] } }).ok),
  ).toEqual([true, false]);
});
