import { ArrayMinSize, Matches, Min } from 'class-validator';
import { XmlAttr, XmlEmbedsMany, XmlField, XmlRoot } from 'saxbind';

const BILLING = { namespace: 'urn:example:billing' };

export class Line {
  @XmlField() description!: string;
  @XmlField() @Min(1) quantity!: number;
  @XmlField() @Min(0) unitCents!: number;
}

/** What callers send. */
@XmlRoot('invoice', BILLING)
export class Invoice {
  @XmlAttr() id!: string;
  @XmlField({ wrapper: 'buyer' }) @Matches(/^[A-Z]{2}$/) country!: string;
  @XmlEmbedsMany(() => Line, { name: 'line', wrapper: 'lines' }) @ArrayMinSize(1) lines!: Line[];
}

/** What they get back. */
@XmlRoot('receipt', BILLING)
export class Receipt {
  @XmlAttr() invoice!: string;
  @XmlField() netCents!: number;
  @XmlField() taxCents!: number;
}

/** What the tax service answers. */
@XmlRoot('rate')
export class TaxRate {
  @XmlField() @Min(0) percent!: number;
}
