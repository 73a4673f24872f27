import { element, XmlChoice, XmlEmbedsMany, XmlField, XmlMap } from 'saxbind';
import { planOf } from '../../src/metadata/plan-of';
import { collect, fitsContainer, itemsOf, mapItems } from '../../src/metadata/traverse';

class Line {
  @XmlField() sku!: string;
}

class Order {
  @XmlField() id!: string;
  @XmlEmbedsMany(() => Line, { name: 'line' }) lines!: Line[];
  @XmlMap('rate', { key: '@of', type: Number }) rates!: Map<string, number>;
  @XmlChoice({ '#text': String, b: Number, '#any': true }, { many: true }) note!: any[];
}

const property = (key) => planOf(Order).propertiesByKey.get(key)!;
const summary = (key, value) =>
  itemsOf(property(key), value).map((item) => [item.form?.kind, item.value, item.index, item.key]);

test('each item comes with its form and its place', () => {
  const [line, node] = [new Line(), element('x')];
  expect(summary('id', '7')).toEqual([['scalarElement', '7', -1, undefined]]);
  expect(summary('lines', [line])).toEqual([['classElement', line, 0, undefined]]);
  expect(summary('rates', new Map([['EUR', 1]]))).toEqual([['scalarElement', 1, -1, 'EUR']]);
  expect(
    summary('note', [
      { kind: '#text', value: 'a' },
      { kind: '#any', value: node },
      { kind: 'c', value: 1 },
      null,
    ]),
  ).toEqual([
    ['mixedText', 'a', 0, undefined],
    ['anyElement', node, 1, undefined],
    [undefined, 1, 2, undefined],
    [undefined, undefined, 3, undefined],
  ]);
});

test('a value in the wrong container is one item, and an iterable is not used up', () => {
  const lines = [new Line()].values();
  expect([fitsContainer(property('lines'), {}), fitsContainer(property('rates'), [])]).toEqual([
    false,
    false,
  ]);
  expect(itemsOf(property('rates'), [1, 2])).toHaveLength(1);
  expect(itemsOf(property('lines'), lines).map(({ held }) => held === lines)).toEqual([true]);
  expect([...lines]).toHaveLength(1);
});

test('mapping gives the same object if nothing changes, and else leaves the old one as it was', () => {
  const rates = JSON.parse('{ "__proto__": 1, "EUR": 2 }');
  const note = [{ kind: 'b', value: 1, mine: true }];
  const twice = ({ value }) => 2 * value;
  expect(mapItems(property('rates'), rates, ({ value }) => value)).toBe(rates);
  expect(mapItems(property('note'), note, ({ value }) => value)).toBe(note);
  expect(Object.entries(mapItems(property('rates'), rates, twice))).toEqual([
    ['__proto__', 2],
    ['EUR', 4],
  ]);
  expect(mapItems(property('note'), note, twice)).toEqual([{ kind: 'b', value: 2, mine: true }]);
  expect(mapItems(property('note'), note, twice, { dropsOtherKeys: true })).toEqual([
    { kind: 'b', value: 2 },
  ]);
  expect([rates.EUR, note[0].value]).toEqual([2, 1]);
});

test('a stream is mapped only as it is read', async () => {
  const seen = [];
  async function* lines() {
    yield* [new Line(), new Line()];
  }
  const mapped = mapItems(property('lines'), lines(), ({ index, key }) => seen.push([index, key]));
  expect(seen).toEqual([]);
  await mapped[Symbol.asyncIterator]().next();
  expect(seen).toEqual([[0, undefined]]);
});

test('items are collected in the container that the class declares', () => {
  expect(collect(property('rates'), itemsOf(property('rates'), { EUR: 1 }))).toEqual(new Map([['EUR', 1]]));
  expect([collect(property('lines'), []), collect(property('id'), [])]).toEqual([[], undefined]);
});
