import { XmlEmbedsMany, XmlEmbedsOne, XmlField, xs } from 'saxbind';
import { aggregate, basic, inside } from './namespaces';
import { Amount } from './values';

export class TaxCategory {
  @XmlField('ID', { ...basic, optional: true }) code?: string;
  @XmlField('Percent', { ...basic, type: xs.decimal, optional: true }) percent?: string;
  @XmlField('ID', { ...basic, ...inside('TaxScheme') }) scheme!: string;
}

export class TaxSubtotal {
  @XmlEmbedsOne(() => Amount, { name: 'TaxableAmount', ...basic, optional: true }) taxable?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'TaxAmount', ...basic }) tax!: Amount;
  @XmlEmbedsOne(() => TaxCategory, { name: 'TaxCategory', ...aggregate }) category!: TaxCategory;
}

export class TaxTotal {
  @XmlEmbedsOne(() => Amount, { name: 'TaxAmount', ...basic }) tax!: Amount;
  @XmlEmbedsMany(() => TaxSubtotal, { name: 'TaxSubtotal', ...aggregate }) subtotals!: TaxSubtotal[];
}
