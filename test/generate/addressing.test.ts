import { readFileSync } from 'node:fs';
import { XmlClient } from 'saxbind/http';
import { reply, serve } from '../http/server';
import { generated, testThatAllCompiles, write } from './support/project';

const read = (name: string) => readFileSync(`fixtures/quotes/${name}`, 'utf8');
const WSAM = 'xmlns:w="http://www.w3.org/2007/05/addressing/metadata"';
const WSAW = 'xmlns:w="http://www.w3.org/2006/05/addressing/wsdl"';

test.each([
  ['<input ', `$&${WSAM} w:Action="urn:stated" `, 'urn:stated'],
  ['<input ', `$&${WSAW} w:Action="urn:stated" `, 'urn:stated'],
  ['<soap:binding ', `<w:UsingAddressing ${WSAW}/>$&`, 'urn:quotes:Quotes:GetQuoteRequest'],
])('an empty soapAction leaves the action of WS-Addressing to the WSDL (%#)', async (from, to, action) => {
  const wsdl = read('quotes.wsdl').replace('urn:quotes/GetQuote', '').replace(from, to);
  const { exports } = await generated(write({ 'quotes.wsdl': wsdl, 'quotes.xsd': read('quotes.xsd') }));
  const { baseUrl, seen } = await serve(reply('', 500));
  const client = new exports.QuotesClient(baseUrl, new XmlClient({ soap: { addressing: true } }));
  for (const options of [{}, { action: 'urn:own' }])
    await client.getQuote({ symbol: 'A' }, options).catch(() => {});
  expect(
    seen.map(({ headers, body }) => [headers.soapaction, />([^<]*)<\/wsa:Action>/.exec(body)?.[1]]),
  ).toEqual([
    ['""', action],
    ['"urn:own"', 'urn:own'],
  ]);
});

testThatAllCompiles();
