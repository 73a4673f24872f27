import {
  ArrayMinSize,
  IsInt,
  IsNotEmpty,
  IsPositive,
  Length,
  Matches,
  MaxLength,
  Min,
} from 'class-validator';
import { XmlAttr, XmlEmbedsMany, XmlEmbedsOne, XmlField, XmlRoot } from 'saxbind';

export const NAMESPACE = 'urn:example:orders';
export const STATUSES = ['open', 'paid', 'shipped'] as const;

export class Customer {
  @XmlField() @IsNotEmpty() name!: string;
  @XmlField() city!: string;
  @XmlField() @Length(2, 2) country!: string;
}

export class Line {
  @XmlAttr() @Matches(/^SKU-\d+$/) sku!: string;
  @XmlField() @MaxLength(80) title!: string;
  @XmlField() @IsInt() @Min(1) quantity!: number;
  @XmlField() @IsPositive() price!: number;
}

@XmlRoot('order', { namespace: NAMESPACE })
export class Order {
  @XmlAttr() id!: string;
  @XmlAttr({ enum: STATUSES }) status!: (typeof STATUSES)[number];
  @XmlField() placed!: Date;
  @XmlField() gift!: boolean;
  @XmlEmbedsOne(() => Customer) customer!: Customer;
  @XmlEmbedsMany(() => Line, { name: 'line', wrapper: 'lines' }) @ArrayMinSize(1) lines!: Line[];
}

@XmlRoot('orders', { namespace: NAMESPACE })
export class Orders {
  @XmlEmbedsMany(() => Order) orders!: Order[];
}

const TOWNS = [
  ['Graz', 'AT'],
  ['Málaga', 'ES'],
  ['Łódź', 'PL'],
  ['Ghent', 'BE'],
  ['Tromsø', 'NO'],
  ['Cork', 'IE'],
];

/** A seeded source of whole numbers below a bound, so that every run reads the same bytes. */
function seeded(): (bound: number) => number {
  let state = 2026;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function orderText(number: number, pick: (bound: number) => number): string {
  const [city, country] = TOWNS[pick(TOWNS.length)];
  const line = (): string =>
    `<line sku="SKU-${10_000 + pick(90_000)}"><title>Hooks &amp; eyes, pack ${pick(50)}</title>` +
    `<quantity>${1 + pick(9)}</quantity><price>${(1 + pick(99_999)) / 100}</price></line>`;
  return `  <order id="ORD-2026-${String(number).padStart(8, '0')}" status="${STATUSES[pick(3)]}">
    <placed>${new Date(Date.UTC(2026, 0, 1, 0, 0, pick(30_000_000))).toISOString()}</placed>
    <gift>${pick(2) === 0}</gift>
    <customer><name>Customer ${pick(1_000_000)}</name><city>${city}</city><country>${country}</country></customer>
    <lines>
      ${line()}
      ${line()}
      ${line()}
    </lines>
  </order>
`;
}

/** The document in pieces: about 600 bytes and three lines to an order. */
export function* ordersInPieces(count: number): Generator<string> {
  const pick = seeded();
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<orders xmlns="${NAMESPACE}">\n`;
  for (let number = 0; number < count; number++) yield orderText(number, pick);
  yield '</orders>\n';
}

export function ordersDocument(count: number): string {
  return [...ordersInPieces(count)].join('');
}
