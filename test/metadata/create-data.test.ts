import {
  create,
  encode,
  XmlAttr,
  XmlChoice,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlMap,
  XmlRoot,
  XmlText,
  xs,
} from 'saxbind';
import { thrown } from '../support/errors';

class Id {
  @XmlAttr({ optional: true }) scheme?: string;
  @XmlText() value!: string;
}
class Scan {
  @XmlText({ type: xs.base64Binary }) bytes!: Uint8Array;
}
class Line {
  @XmlEmbedsOne(() => Id) sku!: Id;
  @XmlField('qty', { optional: true }) quantity?: number;
}
@XmlRoot('order')
class Order {
  @XmlEmbedsMany(() => Line, { name: 'line', wrapper: 'lines' }) lines!: Line[];
  @XmlEmbedsOne(() => Scan, { optional: true }) scan?: Scan;
  @XmlChoice({ id: { embed: () => Id }, n: Number }, { optional: true }) ref?: any;
  @XmlMap('tag', { key: '@k', embed: () => Id }) tags!: Record<string, Id>;
}

test('a bare value stands for the text, in embeds, choices and maps', () => {
  const data = {
    lines: [{ sku: '007' }],
    scan: Uint8Array.of(1),
    ref: { kind: 'id', value: 'A' },
    tags: { a: 'b' },
  };
  const order = create(Order, data as any, { strict: true });
  expect(order.lines[0].sku).toStrictEqual(create(Id, { value: '007' }));
  expect(encode(order, { declaration: false })).toBe(
    '<order><lines><line><sku>007</sku></line></lines><scan>AQ==</scan><id>A</id><tag k="a">b</tag></order>',
  );
});

test.each(['quantiy', 'qauntity', 'Quantity', 'quantityy', 'qty'])('the key %s is warned of', (key) => {
  const warnings = [];
  create(Order, { lines: [{ sku: 'A', [key]: 5 }] }, { onWarning: (issue) => warnings.push(issue) });
  expect(warnings).toMatchObject([
    {
      code: 'unknown',
      path: '/order/lines/line[1]',
      property: `lines[0].${key}`,
      message: expect.stringContaining('did you mean quantity?'),
    },
  ]);
});

test('the console hears of a slip once, and of nothing else', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  create(Order, { lines: [{ sku: 'A', quantiy: 1, quantity: 1, colour: 'red', skus: 2 }] } as any);
  expect(warn).not.toHaveBeenCalled();
  create(Order, { lines: ['A', 'B'].map((sku) => ({ sku, quantiy: 5 })) });
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
});

test('under strict, every key that is not mapped is an issue, and none changes a prototype', () => {
  const data = JSON.parse(
    '{"__proto__":{"x":1},"lines":[{"sku":{"value":"A","z":1}}],"ref":{"kind":"n","value":1,"y":2}}',
  );
  expect(
    thrown(() => create(Order, data, { strict: true })).issues.map(
      ({ code, property }) => `${code} ${property}`,
    ),
  ).toEqual(['unknown __proto__', 'unknown lines[0].sku.z', 'unknown ref.value']);
  expect(Object.getPrototypeOf(create(Order, data))).toBe(Order.prototype);
});

test('the items of an iterable are judged as they are read', () => {
  const order = create(Order, { lines: [{ sku: 'A', z: 1 }].values() }, { strict: true });
  expect(() => [...order.lines]).toThrow('Line does not map the key "z"');
});
