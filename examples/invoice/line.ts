import { IsNotEmpty } from 'class-validator';
import { XmlEmbedsMany, XmlEmbedsOne, XmlField } from 'saxbind';
import { aggregate, basic, inside } from './namespaces';
import { TaxCategory } from './tax';
import { Amount, Quantity } from './values';

export class Item {
  @XmlField('Description', { ...basic, type: [String] }) descriptions!: string[];
  @XmlField('Name', { ...basic, optional: true }) @IsNotEmpty() name?: string;
  @XmlField('ID', { ...basic, ...inside('SellersItemIdentification'), optional: true }) sellersId?: string;
  @XmlEmbedsMany(() => TaxCategory, { name: 'ClassifiedTaxCategory', ...aggregate }) taxes!: TaxCategory[];
}

export class InvoiceLine {
  @XmlField('ID', basic) @IsNotEmpty() id!: string;
  @XmlEmbedsOne(() => Quantity, { name: 'InvoicedQuantity', ...basic, optional: true }) quantity?: Quantity;
  @XmlEmbedsOne(() => Amount, { name: 'LineExtensionAmount', ...basic }) net!: Amount;
  @XmlEmbedsOne(() => Item, { name: 'Item', ...aggregate }) item!: Item;
  @XmlEmbedsOne(() => Amount, { name: 'PriceAmount', ...basic, ...inside('Price'), optional: true })
  price?: Amount;
}
