import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'saxbind';
import { loadSchema } from 'saxbind/schema';
import { attribute, children, firstChild, parseTree, text } from 'saxbind/tree';
import { addsUp, sum } from '../../examples/invoice/decimal';
import { Invoice } from '../../examples/invoice/invoice';
import { summary } from '../../examples/invoice/summary';
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus';
import { issuesOf, thrown } from '../support/errors';

const rules = loadSchema(join(__dirname, '../../examples/invoice/totals.sch'));
const fixture = (name) => readFileSync(join(__dirname, '../../fixtures/invoices', name));

test('identifiers and amounts keep their digits', () => {
  const invoice = decode(Invoice, fixture('valid.xml'));
  expect([invoice.id, invoice.seller.address.postalCode, invoice.lines[1].item.sellersId]).toEqual([
    '007',
    '01067',
    '4E10',
  ]);
  expect(invoice.lines[0].price).toEqual({ currency: 'EUR', value: '19.90' });
  expect(summary(invoice)).toMatch(/Payable +309\.76 EUR/);
});

test('a faulty invoice reports all its faults at once, the one across fields too', () => {
  const { issues } = thrown(() => decode(Invoice, fixture('faulty.xml')));
  expect(issues.map(({ code, rule, property }) => [rule ?? code, property])).toEqual([
    ['type', 'issued'],
    ['isEmail', 'seller.email'],
    ['missing', 'taxes[0].tax'],
    ['type', 'taxes[0].subtotals[0].category.percent'],
    ['linesAddUp', 'totals'],
  ]);
  expect(issues[4].message).toBe('the lines add up to 197.30, but their total is given as 260.30');
});

test('the rules refuse an amount due that does not follow from the totals', async () => {
  const wrong = fixture('valid.xml').toString().replace('309.76</cbc:Payable', '9999.00</cbc:Payable');
  expect((await rules).validate(fixture('valid.xml'))).toEqual([]);
  expect((await rules).validate(wrong)).toMatchObject([{ rule: 'amount-due', line: 50 }]);
});

test('the note of the payment terms is not taken for a note of the invoice', () => {
  expect(fixture('valid.xml').toString()).toMatch(/<cac:PaymentTerms>\s*<cbc:Note>/);
  expect(
    decode(Invoice, fixture('valid.xml'), { onWarning: ({ code }) => expect(code).toBe('unknown') }).notes,
  ).toEqual([]);
});

test('decimals add up exactly', () => {
  expect(addsUp(['0.1', '.2'], '+0.30')).toBe(true);
  expect(addsUp(['0.1', '0.2'], '0.31')).toBe(false);
  expect(sum(['-1.05', '1'])).toBe('-0.05');
});

describeCorpus('the Peppol invoices', () => {
  const files = readdirSync(corpusPath('ubl/peppol')).filter((name) => !name.includes('creditnote'));

  test.each(files)('%s decodes to its values and survives a round trip', async (name) => {
    const bytes = corpusBytes(`ubl/peppol/${name}`);
    const tree = parseTree(bytes);
    const at = (node, path) =>
      path.split('/').reduce((parent, step) => firstChild(parent, `*:${step}`), node);
    const amount = (node) => ({ currency: attribute(node, 'currencyID'), value: text(node) });
    const onWarning = ({ code, message }) => code === 'unknown' || expect(message).toBeUndefined();
    const invoice = decode(Invoice, bytes, { schema: await rules, onWarning });

    expect(invoice).toMatchObject({
      id: text(at(tree, 'ID')),
      issued: text(at(tree, 'IssueDate')),
      seller: { endpoint: { value: text(at(tree, 'AccountingSupplierParty/Party/EndpointID')) } },
      buyer: { legalName: text(at(tree, 'AccountingCustomerParty/Party/PartyLegalEntity/RegistrationName')) },
      taxes: children(tree, '*:TaxTotal').map((total) => ({ tax: amount(at(total, 'TaxAmount')) })),
      totals: { payable: amount(at(tree, 'LegalMonetaryTotal/PayableAmount')) },
      lines: children(tree, '*:InvoiceLine').map((line) => ({
        quantity: { value: text(at(line, 'InvoicedQuantity')) },
        net: amount(at(line, 'LineExtensionAmount')),
        price: amount(at(line, 'Price/PriceAmount')),
        item: { name: text(at(line, 'Item/Name')) },
      })),
    });
    expect(decode(Invoice, encode(invoice, { indent: 2 }), { strict: true })).toStrictEqual(invoice);
    expect(encode(decode(Invoice, bytes, { preserve: true }))).toBe(bytes.toString());
  });

  test('the credit note is another kind of document', () => {
    expect(issuesOf(() => decode(Invoice, corpusBytes('ubl/peppol/base-creditnote-correction.xml')))).toEqual(
      ['root /CreditNote'],
    );
  });
});
