import { ArrayMaxSize, ArrayMinSize, Min, ValidateBy, ValidateIf, ValidateNested } from 'class-validator';
import { decode, safeDecode, XmlEmbedsMany, XmlEmbedsOne, XmlField, XmlRoot } from 'saxbind';

const rootOf = (Inner) => {
  @XmlRoot('r')
  class Root {
    @XmlEmbedsMany(() => Inner, { name: 'i' }) items!: any[];
  }
  return Root;
};
const listOf = (...values) => `<r><i>${values.map((value) => `<n>${value}</n>`).join('')}</i></r>`;
const brokenRules = (result) => (result.ok ? [] : result.error.issues.map(({ rule }) => rule));

test('a fault at the bottom of a document that is deeper than the call stack has its place', () => {
  class Level {
    @XmlField({ optional: true }) n?: number;
    @XmlEmbedsOne(() => Level, { optional: true }) i?: Level;
  }
  const depth = 30_000;
  const xml = `<r>${'<i>'.repeat(depth)}\n<n>x</n>${'</i>'.repeat(depth)}</r>`;
  const { error } = safeDecode(rootOf(Level), xml, { limits: { depth: Infinity } });
  expect(error.issues).toMatchObject([{ code: 'type', line: 2, path: `/r/i[1]${'/i'.repeat(depth - 1)}/n` }]);
});

test('two properties with one local name keep their own values', () => {
  class Links {
    @XmlField('n', { type: [Number], namespace: 'urn:a' }) a!: number[];
    @XmlField('n', { namespace: 'urn:b' }) b!: number;
  }
  const items = '<i><a:n>1</a:n><b:n>2</b:n></i><i><a:n>3</a:n><b:n>4</b:n><a:n>5</a:n></i>';
  expect(decode(rootOf(Links), `<r xmlns:a="urn:a" xmlns:b="urn:b">${items}</r>`).items).toEqual([
    { a: [1], b: 2 },
    { a: [3, 5], b: 4 },
  ]);
});

test('a value that a setter refuses is one issue, whatever the rules would make of its absence', () => {
  class Refusing {
    kept?: number;
    @XmlField({ type: Number })
    @Min(1)
    set n(given: number) {
      throw new Error(`refuses ${given}`);
    }
    @XmlField({ optional: true })
    @ValidateBy({ name: 'below', validator: { validate: (_, { object }) => object.kept.valueOf() > 0 } })
    m: number = 0;
  }
  expect(safeDecode(rootOf(Refusing), listOf(2)).error.issues).toMatchObject([
    { code: 'type', message: 'refuses 2', path: '/r/i[1]/n' },
  ]);
});

test('@ValidateIf in an embedded class decides whether its own embed is checked', () => {
  class Positive {
    @XmlField() @Min(1) n!: number;
  }
  class Guard {
    @XmlField() on!: boolean;
    @XmlEmbedsOne(() => Positive) @ValidateIf(({ on }) => on) @ValidateNested() p!: Positive;
  }
  const Root = rootOf(Guard);
  const when = (on) => brokenRules(safeDecode(Root, `<r><i><on>${on}</on><p><n>0</n></p></i></r>`));
  expect([false, true].map(when)).toEqual([[], ['min']]);
});

describe('the sizes of a list', () => {
  test.each([
    [[], ['arrayMinSize']],
    [[1], ['arrayMinSize']],
    [[1, 2], []],
    [[1, 2, 3], []],
    [[1, 2, 3, 4], ['arrayMaxSize']],
  ])('hold at both ends (%j)', (values, broken) => {
    class Sized {
      @XmlField({ type: [Number] }) @ArrayMinSize(2) @ArrayMaxSize(3) n: number[] = [];
    }
    expect(brokenRules(safeDecode(rootOf(Sized), listOf(...values)))).toEqual(broken);
  });

  test('follow the groups of each reading', () => {
    class Grouped {
      @XmlField({ type: [Number] })
      @ArrayMinSize(1, { groups: ['draft'] })
      @ArrayMinSize(2, { groups: ['final'] })
      n: number[] = [];
    }
    const Root = rootOf(Grouped);
    const under = (group) => brokenRules(safeDecode(Root, listOf(1), { validate: { groups: [group] } }));
    expect(['draft', 'final', 'draft'].map(under)).toEqual([[], ['arrayMinSize'], []]);
  });

  test("do not stand in for a user's rule of the same name", () => {
    const MinDistinct = (least) =>
      ValidateBy({
        name: 'arrayMinSize',
        constraints: [least],
        validator: { validate: (list) => new Set(list).size >= least, defaultMessage: () => 'too few kinds' },
      });
    class Distinct {
      @XmlField({ type: [Number] }) @MinDistinct(2) n: number[] = [];
    }
    expect(brokenRules(safeDecode(rootOf(Distinct), listOf(1, 1)))).toEqual(['arrayMinSize']);
  });
});
