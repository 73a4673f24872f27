import {
  ArrayMinSize,
  IsISO4217CurrencyCode,
  IsNotEmpty,
  ValidateBy,
  type ValidationArguments,
} from 'class-validator';
import { XmlEmbedsMany, XmlEmbedsOne, XmlField, XmlRoot, xs } from 'saxbind';
import { addsUp, sum } from './decimal';
import { InvoiceLine } from './line';
import { aggregate, basic, inside, INVOICE } from './namespaces';
import { Party } from './party';
import { TaxTotal } from './tax';
import { Amount } from './values';

export class AllowanceOrCharge {
  @XmlField('ChargeIndicator', basic) isCharge!: boolean;
  @XmlField('AllowanceChargeReason', { ...basic, type: [String] }) reasons!: string[];
  @XmlEmbedsOne(() => Amount, { name: 'Amount', ...basic }) amount!: Amount;
}

export class Totals {
  @XmlEmbedsOne(() => Amount, { name: 'LineExtensionAmount', ...basic, optional: true }) lines?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'TaxExclusiveAmount', ...basic, optional: true }) net?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'TaxInclusiveAmount', ...basic, optional: true }) gross?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'AllowanceTotalAmount', ...basic, optional: true }) allowances?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'ChargeTotalAmount', ...basic, optional: true }) charges?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'PrepaidAmount', ...basic, optional: true }) prepaid?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'PayableRoundingAmount', ...basic, optional: true }) rounding?: Amount;
  @XmlEmbedsOne(() => Amount, { name: 'PayableAmount', ...basic }) payable!: Amount;
}

const lineAmounts = (args?: ValidationArguments): string[] =>
  (args?.object as Invoice).lines.map((line) => line.net.value);

/** A rule across fields: the total of the lines is what the lines add up to. */
const MatchesLines = (): PropertyDecorator =>
  ValidateBy({
    name: 'linesAddUp',
    validator: {
      validate: ({ lines }: Totals, args) => lines === undefined || addsUp(lineAmounts(args), lines.value),
      defaultMessage: (args) =>
        `the lines add up to ${sum(lineAmounts(args))}, but their total is given as ${(args?.value as Totals).lines?.value}`,
    },
  });

@XmlRoot('Invoice', { namespace: INVOICE })
export class Invoice {
  @XmlField('CustomizationID', { ...basic, optional: true }) customization?: string;
  @XmlField('ProfileID', { ...basic, optional: true }) profile?: string;
  @XmlField('ID', basic) @IsNotEmpty() id!: string;
  @XmlField('IssueDate', { ...basic, type: xs.date }) issued!: string;
  @XmlField('DueDate', { ...basic, type: xs.date, optional: true }) due?: string;
  @XmlField('InvoiceTypeCode', { ...basic, optional: true }) typeCode?: string;
  @XmlField('Note', { ...basic, type: [String] }) notes!: string[];
  @XmlField('DocumentCurrencyCode', { ...basic, optional: true }) @IsISO4217CurrencyCode() currency?: string;
  @XmlField('BuyerReference', { ...basic, optional: true }) buyerReference?: string;

  @XmlEmbedsOne(() => Party, { name: 'Party', ...aggregate, ...inside('AccountingSupplierParty') })
  seller!: Party;
  @XmlEmbedsOne(() => Party, { name: 'Party', ...aggregate, ...inside('AccountingCustomerParty') })
  buyer!: Party;
  @XmlEmbedsMany(() => AllowanceOrCharge, { name: 'AllowanceCharge', ...aggregate })
  adjustments!: AllowanceOrCharge[];
  @XmlEmbedsMany(() => TaxTotal, { name: 'TaxTotal', ...aggregate }) taxes!: TaxTotal[];
  @XmlEmbedsOne(() => Totals, { name: 'LegalMonetaryTotal', ...aggregate }) @MatchesLines() totals!: Totals;
  @XmlEmbedsMany(() => InvoiceLine, { name: 'InvoiceLine', ...aggregate })
  @ArrayMinSize(1)
  lines!: InvoiceLine[];
}
