import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { XmlAnyAttr, XmlAttr, XmlEmbedsMany, XmlEmbedsOne, XmlField, XmlRoot } from 'saxbind';
import { decodeEnvelope, decodeEnvelopeAsync } from 'saxbind/http';

class Address {
  @XmlField() city!: string;
}
class Link {
  @XmlAttr() href!: string;
}
class Open {
  @XmlAnyAttr() attributes!: Record<string, string>;
}

@XmlRoot('order', { namespace: 'urn:shop' })
class Order {
  @XmlEmbedsOne(() => Address) billTo!: Address;
  @XmlEmbedsOne(() => Address) shipTo!: Address;
  @XmlEmbedsMany(() => Address, { name: 'stop', wrapper: 'stops' }) stops!: Address[];
  @XmlEmbedsOne(() => Link, { optional: true }) link?: Link;
  @XmlEmbedsOne(() => Open, { optional: true }) open?: Open;
  @XmlField({ optional: true }) note?: string;
}

const envelope = (content: string) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body><order xmlns="urn:shop">${content}</order></e:Body></e:Envelope>`;
const SHARED = '<billTo id="ref1"><city>A</city></billTo><shipTo href="#ref1"/>';
const both = { billTo: { city: 'A' }, shipTo: { city: 'A' } };

test.each([
  [SHARED, both],
  ["<billTo href = '#a'></billTo><shipTo id='a'><city>A</city></shipTo>", both],
  [`${SHARED}<stops><stop href="#ref1"/></stops>`, { stops: [{ city: 'A' }] }],
  [`${SHARED}<link href="#ref1"/>`, { link: { href: '#ref1' } }],
  [`${SHARED}<open href="#ref1"/>`, { open: { attributes: { href: '#ref1' } } }],
])('a literal %s is read from any source', async (content, expected) => {
  const xml = envelope(content);
  const options = { strict: true };
  const bytes = Buffer.from(`\uFEFF${xml}`, 'utf16le');
  for (const input of [xml, Buffer.from(xml), bytes])
    expect(decodeEnvelope(Order, input, options).body).toMatchObject(expected);
  // A source may fill one buffer again and again.
  function* refilled() {
    const buffer = new Uint8Array(1);
    for (const byte of bytes) yield buffer.fill(byte);
  }
  for (const source of [xml, [...xml], refilled(), new Response(xml)])
    expect((await decodeEnvelopeAsync(Order, source, options)).body).toMatchObject(expected);
});

test('an element with content, or whose id is not in the message, is no reference', () => {
  const read = (note: string) => decodeEnvelope(Order, envelope(SHARED + note)).body.note;
  expect([read('<note href="#ref1">See</note>'), read('<note href="#top"/>')]).toEqual(['See', '']);
});

test('a circle is refused', () => {
  const xml = envelope(`${SHARED}<stops id="s"><stop href="#s"/></stops>`);
  expect(() => decodeEnvelope(Order, xml)).toThrow('circular');
});

test.each([
  ['<html>', 'expected the root element'],
  [envelope('').slice(0, -30), 'limits.documentLength'],
])('a stream that starts with %s and never ends is refused and closed', async (start, message) => {
  let isClosed = false;
  async function* endless() {
    try {
      for (yield start; ;) yield '<a/>';
    } finally {
      isClosed = true;
    }
  }
  await expect(decodeEnvelopeAsync(Order, endless(), { limits: { documentLength: 5000 } })).rejects.toThrow(
    message,
  );
  expect(isClosed).toBe(true);
});

const hasPhp = spawnSync('php', ['-r', 'exit(extension_loaded("soap") ? 0 : 1);']).status === 0;

(hasPhp ? test : test.skip).each(['1.1', '1.2'])('PHP sends one object twice in SOAP %s', (version) => {
  const xml = execFileSync('php', [join(__dirname, 'shared-object.php'), version], { encoding: 'utf8' });
  expect(xml).toContain('ref="');
  expect(decodeEnvelope(Order, xml, { strict: true }).body).toMatchObject(both);
});
