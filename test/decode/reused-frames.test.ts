import { Min, registerDecorator } from 'class-validator';
import { decode, decodeAsync, safeDecode, XmlEmbedsMany, XmlField, XmlRoot } from 'saxbind';
import { rejection } from '../support/errors';

const Known = () => (target, propertyName) =>
  registerDecorator({
    name: 'known',
    target: target.constructor,
    propertyName,
    validator: {
      validate: async (_, args) => (await null, args.value !== 'bad'),
      defaultMessage: () => '$value is unknown',
    },
  });

test('a late failure has the place of its own element, although later ones were read since', async () => {
  class Line {
    @XmlField() @Known() sku!: string;
  }
  class Order {
    @XmlEmbedsMany(() => Line, { name: 'line' }) lines!: Line[];
  }
  @XmlRoot('r')
  class Orders {
    @XmlEmbedsMany(() => Order, { name: 'order' }) orders!: Order[];
  }
  const order = (...skus) =>
    `<order>${skus.map((sku) => `\n<line><sku>${sku}</sku></line>`).join('')}</order>`;
  const error = await rejection(decodeAsync(Orders, `<r>${order('a', 'bad', 'c')}${order('d', 'e')}</r>`));
  expect(error.issues).toMatchObject([
    {
      message: 'bad is unknown',
      path: '/r/order[1]/line[2]/sku',
      property: 'orders[0].lines[1].sku',
      line: 3,
      column: 7,
    },
  ]);
});

test('nothing of one instance shows in the next', () => {
  class Item {
    @XmlField({ optional: true }) note?: string;
    @XmlField({ type: [Number], wrapper: 'ns' }) @Min(1, { each: true }) n: number[] = [9];
  }
  @XmlRoot('r')
  class Items {
    @XmlEmbedsMany(() => Item, { name: 'i' }) items!: Item[];
  }
  const first = '<i><note>x</note><ns><n>1</n><n>2</n></ns></i>';
  expect(decode(Items, `<r>${first}<i/></r>`).items).toEqual([{ note: 'x', n: [1, 2] }, { n: [9] }]);
  const result = safeDecode(Items, `<r><i><ns><n>x</n></ns></i>${first}<i><ns><n>0</n><n>1</n></ns></i></r>`);
  expect(result.error.issues.map(({ path }) => path)).toEqual(['/r/i[1]/ns/n[1]', '/r/i[3]/ns/n[1]']);
});

test('a prefix that was just looked up follows its new declaration, and then its old one again', () => {
  @XmlRoot('r')
  class Numbers {
    @XmlField('n', { type: [Number], namespace: 'urn:one' }) one!: number[];
    @XmlField('n', { type: [Number], namespace: 'urn:two' }) two!: number[];
  }
  const children =
    '<a:n>1</a:n><b:n>2</b:n><c:n>3</c:n><b:n xmlns:b="urn:one">4</b:n><b:n>5</b:n><a:n>6</a:n>';
  const xml = `<r xmlns:a="urn:one" xmlns:b="urn:two" xmlns:c="urn:two">${children}</r>`;
  expect(decode(Numbers, xml)).toEqual({ one: [1, 4, 6], two: [2, 3, 5] });
});
