import { IsISO4217CurrencyCode, IsNotEmpty } from 'class-validator';
import { XmlAttr, XmlText, xs } from 'saxbind';

export class Amount {
  @XmlAttr('currencyID') @IsISO4217CurrencyCode() currency!: string;
  @XmlText({ type: xs.decimal }) value!: string;
}

export class Quantity {
  @XmlAttr('unitCode', { optional: true }) unit?: string;
  @XmlText({ type: xs.decimal }) value!: string;
}

export class Identifier {
  @XmlAttr('schemeID', { optional: true }) scheme?: string;
  @XmlText({ trim: true }) @IsNotEmpty() value!: string;
}
