import {
  ArrayMaxSize,
  ArrayMinSize,
  Min,
  registerDecorator,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import fc from 'fast-check';
import {
  decodeAsync,
  encode,
  keepTypes,
  XmlAttr,
  XmlChoice,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlText,
} from 'saxbind';
import { PlainFrame } from '../../src/decode/plain/plain-frame';
import { runs } from './settings';

const calls: string[] = [];
const counted = {
  parse(text) {
    calls.push(`parse ${text}`);
    if (text === 'x') throw new Error('is no number');
    return text === '9' ? undefined : Number(text);
  },
  format: String,
};
const Late = () => (target, propertyName) =>
  registerDecorator({
    name: 'late',
    target: target.constructor,
    propertyName,
    validator: { validate: async (value) => (calls.push(`late ${value}`), await null, value !== 0) },
  });

class Price {
  made = calls.push('new Price') > 0;
  @XmlText({ type: counted }) @Min(1) value!: number;
  @XmlAttr({ type: counted }) a!: number;
  @XmlAttr({ optional: true, aliases: ['c'] }) b?: number;
}
class Label {
  @XmlText() value!: string;
}
class Checked {
  @XmlField({ type: counted }) @Late() n!: number;
}
class Guarded {
  @XmlField() n!: number;
  @XmlEmbedsOne(() => Price, { optional: true })
  @ValidateIf(({ n }) => n > 1)
  @ValidateNested()
  price?: Price;
}
class Bag {
  @XmlField({ type: [counted] }) @ArrayMinSize(1) @ArrayMaxSize(2) n: number[] = [];
}
class Crate {
  @XmlEmbedsMany(() => Price, { name: 'price', wrapper: 'box' }) prices: Price[] = [];
}
class Item {
  made = calls.push('new Item') > 0;
  odd?: number;
  @XmlAttr({ type: counted, optional: true }) a?: number;
  @XmlField({ type: counted }) @Min(1) n!: number;
  @XmlField('set', { type: counted, optional: true })
  set even(given: number) {
    calls.push(`set ${given}`);
    if (given === 0) throw new Error('is zero');
    this.odd = given + 1;
  }
  get even() {
    return this.odd && this.odd - 1;
  }
  @XmlField({ type: [counted], aliases: ['alias'] }) mark: number[] = [];
  @XmlField({ type: [counted] }) @Min(1, { each: true }) each: number[] = [];
  @XmlChoice({ word: String, cost: { embed: () => Price } }, { optional: true }) either?: any;
  @XmlEmbedsMany(() => Price, { name: 'price' }) prices: Price[] = [];
  @XmlEmbedsOne(() => Label, { optional: true }) label?: Label;
  @XmlEmbedsOne(() => Bag, { optional: true }) bag?: Bag;
  @XmlEmbedsOne(() => Checked, { optional: true }) checked?: Checked;
  @XmlEmbedsOne(() => Guarded, { optional: true }) guarded?: Guarded;
  @XmlAttr({ type: counted, optional: true, wrapper: 'box', name: 'a' }) boxA?: number;
  @XmlField('n', { type: counted, optional: true, wrapper: ['box', 'lid'] }) @Min(1) lid?: number;
  @XmlEmbedsOne(() => Item, { name: 'item', wrapper: 'box', optional: true }) boxed?: Item;
  @XmlEmbedsOne(() => Crate, { optional: true }) crate?: Crate;
  @XmlEmbedsMany(() => Item, { name: 'item' }) items: Item[] = [];
}
@XmlRoot('shop')
class Shop {
  @XmlEmbedsMany(() => Item, { name: 'item' }) items!: Item[];
}
keepTypes([Shop]);

// Most of a document is right, so that a fault comes when much has been read plainly.
const mostly = (usual, ...rare) =>
  fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: fc.constantFrom(...rare), weight: 1 });
const number = mostly(fc.constantFrom('1', '2', '3'), '0', '0', 'x', '9', '', ' 4');
const element = (name, content, attributes = fc.constant('')) =>
  fc
    .tuple(mostly(attributes, '', ' z="1"'), content)
    .map(([given, inner]) => `\n<${name}${given}§>${inner}</${name}>`);
const attribute = (name) => number.map((value) => ` ${name}="${value}"`);
/** Some of the parts in any order, with those that are required nearly always there, and now and then one too many. */
const some = (required, optional, ...stray) =>
  fc
    .tuple(
      fc.tuple(...required.map((part) => mostly(part, ''))),
      fc.subarray(optional, { maxLength: Math.min(4, optional.length) }).chain((parts) => fc.tuple(...parts)),
      mostly(fc.constant(''), '', ...stray),
    )
    .map((parts) => parts.flat())
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length }))
    .map((parts) => parts.join(''));
const several = (part) => fc.array(part, { maxLength: 3 }).map((parts) => parts.join(''));
const n = element('n', number);
const price = (name) => element(name, number, some([attribute('a')], [attribute('b')], ' c="1"'));

function item(depth) {
  const inner = depth > 0 ? [item(depth - 1)] : [];
  const box = element('box', some(inner, [element('lid', n)], '<lid/>'), some([], [attribute('a')]));
  const optional = [
    element('set', number),
    several(element('mark', number)),
    element('alias', number),
    several(element('each', number)),
    fc.oneof(element('word', number), price('cost')),
    several(price('price')),
    element('label', fc.constantFrom('a', 'p:a', 'q:a')),
    element('bag', several(n)),
    element('checked', n),
    element('guarded', some([n], [price('price')])),
    element('crate', element('box', several(price('price')))),
  ];
  const stray = ['<n>1</n>', '<word>w</word>', '<box/>', '<unknown/>', '<N>1</N>', 'text', '<!-- -->'];
  return element(
    'item',
    some([n, box, ...inner.map(several)], optional, ...stray),
    some([], [attribute('a')]),
  );
}

/** After a hand-over, the next few elements of that name start with a binding. These come first, to be those. */
const OPENING = '<item><n>1</n></item>'.repeat(10);

const options = fc.record({
  strict: fc.boolean(),
  repeated: fc.constantFrom('error', 'first', 'last'),
  tolerate: fc.oneof(fc.constant([]), fc.constant(['missing', 'type', 'repeated', 'rule'])),
  validate: fc.constantFrom(true, true, false, { stopAtFirstError: true }),
});

/** Counts the calls of a plain frame's method for elements below the opening ones, which are on the first line. */
function countCalls(method) {
  const original = PlainFrame.prototype[method];
  const counter = { calls: 0 };
  jest.spyOn(PlainFrame.prototype, method).mockImplementation(function (this: any) {
    if (this.receiver.line > 1) counter.calls++;
    return original.call(this);
  });
  return counter;
}

async function outcome(xml, given) {
  const warnings = [];
  const result = await decodeAsync(Shop, xml, { ...given, onWarning: (issue) => warnings.push(issue) }).then(
    // JSON shows the order of the properties, and the text shows what `keepTypes` has noted.
    (shop) => [JSON.stringify(shop), warnings.length === 0 && encode(shop, { validate: false })],
    (error) => error.issues ?? Promise.reject(error),
  );
  return { result, warnings, calls: calls.splice(0) };
}

test('a plain frame gives the values, issues and calls that a binding gives, wherever it hands over', async () => {
  // The first use of a class calls its constructor once more.
  await outcome('<shop/>', {});
  const seen = { read: 0, refused: 0 };
  const [finished, handedOver] = ['finish', 'handOver'].map(countCalls);
  await fc.assert(
    fc.asyncProperty(item(2), options, async (inner, given) => {
      // An element that declares a prefix has a binding from the start. The spaces keep the columns.
      const declaration = ' xmlns:z="urn:z"';
      const xml = (added) => `<shop xmlns:p="urn:p">${OPENING}${inner.replaceAll('§', added)}</shop>`;
      const plain = await outcome(xml(' '.repeat(declaration.length)), given);
      const before = finished.calls + handedOver.calls;
      expect(plain).toEqual(await outcome(xml(declaration), given));
      expect(finished.calls + handedOver.calls).toBe(before);
      seen[typeof plain.result[0] === 'string' ? 'read' : 'refused']++;
    }),
    runs(600),
  );
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(40);
  expect(Math.min(finished.calls, handedOver.calls)).toBeGreaterThan(300);
});
