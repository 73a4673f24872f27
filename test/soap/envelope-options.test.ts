import { comment, create, processingInstruction, XmlField, type XmlIssue, XmlRoot } from '../../src';
import { decodeEnvelope, encodeEnvelope, SoapFault, soapHeader } from '../../src/http';

@XmlRoot('GetQuote', { namespace: 'urn:q' })
class GetQuote {
  @XmlField() symbol!: string;
}

const SOAP = 'http://schemas.xmlsoap.org/soap/envelope/';
const request = create(GetQuote, { symbol: 'A' });
const WRITTEN = '<q:GetQuote><q:symbol>A</q:symbol></q:GetQuote>';

test('prefixes are declared once, and used by headers, bodies and details', () => {
  const prefixes = { q: 'urn:q', env: SOAP };
  const headers = [soapHeader(request, { mustUnderstand: true })];
  expect(encodeEnvelope(request, { prefixes, headers, declaration: false })).toBe(
    `<env:Envelope xmlns:q="urn:q" xmlns:env="${SOAP}"><env:Header>${WRITTEN.replace('>', ' env:mustUnderstand="1">')}</env:Header><env:Body>${WRITTEN}</env:Body></env:Envelope>`,
  );
  const fault = new SoapFault({ code: 'Client', reason: 'No', detail: request });
  expect(encodeEnvelope(fault, { prefixes })).toContain(
    `<faultcode>env:Client</faultcode><faultstring>No</faultstring><detail>${WRITTEN}</detail>`,
  );
});

test.each<Record<string, string>>([{ '': 'urn:q' }, { soap: 'urn:q' }, { '': SOAP }])(
  'the prefixes %j change no name',
  (prefixes) => {
    const xml = encodeEnvelope(request, {
      prefixes,
      headers: [soapHeader(request, { mustUnderstand: true })],
    });
    expect(decodeEnvelope(GetQuote, xml)).toMatchObject({
      body: request,
      notUnderstood: [{ uri: 'urn:q', local: 'GetQuote' }],
    });
  },
);

test('an envelope takes comments and selfClosing, and refuses what SOAP forbids', () => {
  expect(encodeEnvelope(undefined, { prolog: [comment('c')], selfClosing: false })).toMatch(
    /<!--c-->.*<soap:Body><\/soap:Body>/,
  );
  expect(() => encodeEnvelope(request, { doctype: { systemId: 'a.dtd' } })).toThrow('forbids a DOCTYPE');
  expect(() => encodeEnvelope(request, { prolog: processingInstruction('a', 'b') })).toThrow(
    'forbids processing',
  );
});

test('what an envelope skips goes to onWarning', () => {
  const warnings: XmlIssue[] = [];
  const xml = `<s:Envelope xmlns:s="${SOAP}" xmlns:q="urn:q"><s:Header><q:Trace/></s:Header><s:Body>${WRITTEN}\n<more/></s:Body><after/></s:Envelope>`;
  decodeEnvelope(GetQuote, xml, { onWarning: (issue) => warnings.push(issue) });
  expect(warnings.map(({ code, path, line }) => [code, path, line])).toEqual([
    ['unknown', '/Envelope/Header/Trace', 1],
    ['unknown', '/Envelope/Body/more', 2],
    ['unknown', '/Envelope/after', 2],
  ]);
});
