import { ArrayMaxSize, ArrayMinSize, IsOptional, Min, ValidateIf } from 'class-validator';
import {
  create,
  decode,
  decodeAsync,
  decodeEach,
  defineXml,
  encode,
  encodeStream,
  XmlAttr,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlType,
} from 'saxbind';
import { fromJson } from 'saxbind/json';
import { issuesOf, rejection, thrown } from '../support/errors';
import { collect } from '../support/streams';

const rulesOf = (run: () => unknown) => thrown(run).issues.map(({ rule }) => rule);

describe('defineXml on a mapped class', () => {
  function classes() {
    @XmlType({ namespace: 'urn:jobs' })
    class Job {
      @XmlField() size!: number;
      @XmlField('tag', { type: [String] }) @ArrayMinSize(1) tags!: string[];
    }
    @XmlRoot('queue', { namespace: 'urn:queue', prefixes: { j: 'urn:jobs' } })
    class Queue {
      @XmlEmbedsMany(() => Job, { name: 'job' }) jobs!: Job[];
    }
    return { Job, Queue };
  }
  const queue = (size: number, tags = 1) =>
    `<queue xmlns="urn:queue" xmlns:j="urn:jobs"><job><j:size>${size}</j:size>${'<j:tag>a</j:tag>'.repeat(tags)}</job></queue>`;

  test('keeps namespaces and rules, and holds after the first use', () => {
    const { Job, Queue } = classes();
    expect(encode(decode(Queue, queue(0, 2)), { declaration: false })).toBe(queue(0, 2));
    defineXml(Job, { properties: { size: Min(1), tags: [ArrayMaxSize(1)] } });
    expect(rulesOf(() => decode(Queue, queue(0, 2))).sort()).toEqual(['arrayMaxSize', 'min']);
    expect(rulesOf(() => decode(Queue, queue(1, 0)))).toEqual(['arrayMinSize']);
    expect(encode(decode(Queue, queue(1)), { declaration: false })).toBe(queue(1));
  });

  test('a rule on an inherited property joins those of the base, and leaves the base alone', () => {
    const { Job } = classes();
    class Rush extends Job {}
    defineXml(Rush, { root: 'rush', properties: { tags: ArrayMaxSize(1) } });
    expect([0, 2].map((n) => rulesOf(() => fromJson(Rush, { size: 1, tags: Array(n).fill('a') })))).toEqual([
      ['arrayMinSize'],
      ['arrayMaxSize'],
    ]);
    expect(fromJson(Job, { size: 1, tags: ['a', 'b'] }).tags).toHaveLength(2);
  });

  test('a new mapping takes the place of the old one', () => {
    const { Job, Queue } = classes();
    defineXml(Job, { properties: { size: [XmlField('bytes', { type: Number }), Min(0)] } });
    expect(encode(create(Queue, { jobs: [{ size: 1, tags: ['a'] }] }))).toContain(
      '<j:bytes>1</j:bytes><j:tag>',
    );
  });

  test('options of the root join the others', () => {
    const { Queue } = classes();
    defineXml(Queue, { strict: true, prefixes: { x: 'urn:x' } });
    expect(encode(create(Queue, {}), { declaration: false })).toBe(
      '<queue xmlns="urn:queue" xmlns:j="urn:jobs" xmlns:x="urn:x"/>',
    );
    expect(issuesOf(() => decode(Queue, '<queue xmlns="urn:queue"><x/></queue>'))).toEqual([
      'unknown /queue/x',
    ]);
  });
});

describe('check', () => {
  @XmlType({
    check: (stay: Stay, fail) =>
      stay.to < stay.from && fail('it ends too early', { rule: 'order', property: 'to' }),
  })
  class Stay {
    @XmlField() from!: number;
    @XmlField() to!: number;
  }
  @XmlRoot('trip', {
    check: (trip: Trip, fail) => !trip.name && trip.stays.length === 0 && fail('give a name or a stay'),
  })
  class Trip {
    @XmlAttr() @IsOptional() name?: string;
    @XmlEmbedsMany(() => Stay, { name: 'stay' }) stays!: Stay[];
  }
  const wrong = '<trip>\n<stay><from>1</from><to>2</to></stay>\n<stay><from>2</from><to>1</to></stay></trip>';
  const data = {
    stays: [
      { from: 1, to: 2 },
      { from: 2, to: 1 },
    ],
  };
  const issue = {
    code: 'rule',
    rule: 'order',
    message: 'it ends too early',
    path: '/trip/stay[2]/to',
    property: 'stays[1].to',
  };

  test('runs in every reader and writer that runs rules', async () => {
    expect(thrown(() => decode(Trip, wrong)).issues).toEqual([{ ...issue, line: 3, column: 21 }]);
    expect(thrown(() => fromJson(Trip, data)).issues).toMatchObject([issue]);
    expect(thrown(() => encode(create(Trip, data), { validate: true })).issues).toMatchObject([issue]);
    expect(
      thrown(() => encode(decode(Trip, wrong, { preserve: true, validate: false }), { validate: true }))
        .issues,
    ).toMatchObject([issue]);
    expect((await rejection(collect(decodeEach(Stay, [wrong], { at: 'trip/stay' })))).issues).toMatchObject([
      { rule: 'order', line: 3 },
    ]);
    expect(rulesOf(() => decode(Trip, wrong, { validate: { groups: ['x'] } }))).toEqual(['order']);
    expect(decode(Trip, wrong, { validate: false }).stays).toHaveLength(2);
  });

  test('without a property it is at the element, and it sees absent values', () => {
    expect(thrown(() => decode(Trip, '<trip/>')).issues).toEqual([
      {
        code: 'rule',
        rule: 'check',
        message: 'give a name or a stay',
        path: '/trip',
        property: '',
        line: 1,
        column: 1,
      },
    ]);
  });

  test('does not run on an unreadable value, unless that is tolerated', () => {
    @XmlRoot('r', { check: (_, fail) => fail('no') })
    class R {
      @XmlAttr() n!: number;
    }
    expect(issuesOf(() => decode(R, '<r n="x"/>'))).toEqual(['type /r/@n']);
    expect(issuesOf(() => decode(R, '<r/>', { tolerate: ['missing'] }))).toEqual(['rule /r']);
    expect(issuesOf(() => encode(new R(), { validate: true, tolerate: ['missing'] }))).toEqual(['rule /r']);
  });

  test('those of subclasses and later ones add up, and what one throws is an issue', () => {
    @XmlType({ check: (_, fail) => fail('second', { property: 'stays[0].to' }) })
    class Tour extends Trip {}
    defineXml(Tour, { check: (tour) => tour.stays[0].to });
    expect(
      thrown(() => decode(Tour, '<trip/>')).issues.map(({ property, message }) => `${property}: ${message}`),
    ).toEqual([
      ': give a name or a stay',
      'stays[0].to: second',
      expect.stringMatching(/^: the check of Tour threw: Cannot read/),
    ]);
  });

  test('is behind the @ValidateIf of its owner', () => {
    @XmlRoot('plan')
    class Plan {
      @XmlAttr() firm!: boolean;
      @XmlEmbedsOne(() => Stay) @ValidateIf((plan) => plan.firm) stay!: Stay;
    }
    const xml = (firm) => `<plan firm="${firm}"><stay><from>2</from><to>1</to></stay></plan>`;
    expect(decode(Plan, xml(false)).firm).toBe(false);
    expect(rulesOf(() => decode(Plan, xml(true)))).toEqual(['order']);
  });

  test('an async one is awaited where that can be done, and else refused', async () => {
    @XmlRoot('r', { check: async (_, fail) => fail(await Promise.resolve('late')) })
    class R {}
    expect((await rejection(decodeAsync(R, '<r/>'))).issues).toMatchObject([{ message: 'late', line: 1 }]);
    expect(() => decode(R, '<r/>')).toThrow(/The check of R is async.*decodeAsync/);
  });

  test('refuses a list that it would use up', async () => {
    const trip = create(Trip, { stays: data.stays.values() });
    expect((await rejection(collect(encodeStream(trip, { validate: true })))).message).toContain(
      'Trip has a check, which needs an array',
    );
  });
});
