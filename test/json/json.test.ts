import { Min } from 'class-validator';
import {
  create,
  XmlAttr,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlLimitError,
  XmlMap,
  XmlRoot,
  XmlType,
  xs,
} from 'saxbind';
import { fromJson, toJson } from 'saxbind/json';
import { thrown } from '../support/errors';

class Money {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}
const money = {
  parse: (text) => new Money(xs.decimal.parse(text, undefined)),
  format: (value) => value.text,
};

@XmlType({ subtypes: () => [Cash, Card] })
class Payment {
  @XmlField() @Min(1) parts!: number;
}
class Cash extends Payment {}
class Card extends Payment {}

@XmlRoot('bill')
class Bill {
  @XmlAttr({ type: xs.long, optional: true }) id?: bigint;
  @XmlField({ type: xs.base64Binary, optional: true }) scan?: Uint8Array;
  @XmlField({ type: xs.double, optional: true }) limit?: number;
  @XmlField({ type: money, optional: true }) total?: Money;
  @XmlEmbedsMany(() => Payment) payments!: Payment[];
  @XmlMap('tag', { key: '@k' }) tags!: Map<string, string>;
  @XmlEmbedsOne(() => Bill, { optional: true }) earlier?: any;
  secret?: string;
}

test('what JSON has no form for gets one, and what is not mapped is left out', () => {
  const bill = create(Bill, {
    id: 2n ** 60n,
    scan: Uint8Array.of(84, 101),
    limit: Infinity,
    total: new Money('19.90'),
    payments: [create(Card, { parts: 1 }), { parts: 2 }],
    tags: new Map([['__proto__', 'x']]),
    secret: 's',
  });
  const text = JSON.stringify(toJson(bill));
  expect(text).toBe(
    '{"id":"1152921504606846976","scan":"VGU=","limit":"INF","total":"19.90","payments":[{"$type":"Card","parts":1},{"parts":2}],"tags":{"__proto__":"x"}}',
  );
  const read = fromJson(Bill, JSON.parse(text), { strict: true });
  expect(read).toStrictEqual(Object.assign(bill, { secret: undefined }));
  expect(read.total.text).toBe('19.90');
});

test('a subtype on its own reads back under its base and under itself', () => {
  const json = toJson(create(Cash, { parts: 1 }));
  expect([fromJson(Payment, json), fromJson(Cash, json)].map((each) => each.constructor)).toEqual([
    Cash,
    Cash,
  ]);
});

test.each([
  [null, 'type '],
  ['{}', 'type '],
  [{ payments: {} }, 'type payments'],
  [{ payments: [{}] }, 'missing payments[0].parts'],
  [{ payments: [{ parts: 0 }] }, 'rule payments[0].parts'],
  [{ payments: [{ $type: 'Bill', parts: 1 }] }, 'type payments[0].$type'],
  [{ earlier: { scan: { 0: 84 } } }, 'type earlier.scan'],
  [JSON.parse('{"__proto__":{"id":"1"}}'), 'unknown '],
])('fromJson refuses %j', (data, issue) => {
  expect(
    thrown(() => fromJson(Bill, data, { strict: true })).issues.map(
      ({ code, property }) => `${code} ${property}`,
    ),
  ).toEqual([issue]);
});

test('a cycle ends in an error both ways', () => {
  const data: any = {};
  data.earlier = data.again = data;
  expect(() => fromJson(Bill, data)).toThrow(XmlLimitError);
  const bill = create(Bill, {});
  bill.earlier = bill;
  expect(() => toJson(bill)).toThrow('holds itself');
});

test('toJson names a value that does not fit', () => {
  expect(thrown(() => toJson(create(Bill, { earlier: { id: 5 as any } }))).issues).toMatchObject([
    { path: '/bill/bill/@id', property: 'earlier.id' },
  ]);
  expect(() => toJson({})).toThrow('toJson takes an instance of a mapped class');
});
