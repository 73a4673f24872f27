import type { Invoice } from './invoice';
import type { Amount } from './values';

const row = (label: string, amount: Amount | undefined): string[] =>
  amount ? [`  ${label.padEnd(52)}${amount.value.padStart(12)} ${amount.currency}`] : [];

/** An invoice in a few lines of text. */
export function summary({
  id,
  issued,
  due,
  seller,
  buyer,
  lines,
  adjustments,
  taxes,
  totals,
}: Invoice): string {
  return [
    `Invoice ${id} of ${issued}${due ? `, due ${due}` : ''}`,
    `From ${seller.name} to ${buyer.name}`,
    ...lines.flatMap(({ quantity, item, net }) =>
      row(`${quantity?.value ?? 1} × ${item.name ?? item.descriptions[0]}`, net),
    ),
    ...adjustments.flatMap(({ isCharge, reasons, amount }) =>
      row([isCharge ? 'Charge' : 'Allowance', ...reasons].join(': '), amount),
    ),
    ...row('Net', totals.net),
    ...taxes.flatMap(({ tax }) => row('Tax', tax)),
    ...row('Prepaid', totals.prepaid),
    ...row('Rounding', totals.rounding),
    ...row('Payable', totals.payable),
  ].join('\n');
}
