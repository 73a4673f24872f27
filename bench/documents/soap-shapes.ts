import { type Relation, XmlEmbedsMany, XmlEmbedsOne, XmlError, XmlField, XmlRoot, XmlType } from 'saxbind';
import { decodeEnvelope } from 'saxbind/http';
import { type Shape, times } from './shape';

@XmlType({ subtypes: () => [Special] })
class Item {
  @XmlField({ optional: true }) n?: number;
}

@XmlType({ name: 'Special' })
class Special extends Item {}

class Rows {
  @XmlEmbedsMany(() => Rows, { name: 'item' }) rows!: Rows[];
}

@XmlRoot('r')
export class SoapRequest {
  @XmlEmbedsMany(() => Item, { name: 'item', wrapper: 'list' }) items!: Item[];
  @XmlEmbedsOne(() => Rows, { optional: true }) rows?: Relation<Rows>;
}

const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
const ENCODED = ` e:encodingStyle="${ENCODING}"`;

export const envelope = (body: string, attributes = ENCODED, header = ''): string =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/" xmlns:c="${ENCODING}"${attributes}><e:Header>${header}</e:Header><e:Body>${body}</e:Body></e:Envelope>`;

const list = (items: string, attributes = ''): string => `<r><list${attributes}>${items}</list></r>`;
const references = (count: number): string => list('<item href="#a"/>'.repeat(count));
const prefixes = (count: number, from = 1): string => times(count, (i) => ` xmlns:ns${from + i}="u"`);

/** With the allowance of a SOAP controller. To be refused in time is as good as to be read. */
function read(xml: string): unknown {
  try {
    return decodeEnvelope(SoapRequest, xml, { limits: { entityExpansion: 10_000 } });
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** At ten times their usual size, they are just below a controller's megabyte. */
const DOCUMENTS: Record<string, (scale: number) => string> = {
  'references past many comments': (k) =>
    envelope(`${references(1200 * k)}<x id="a" href="#b">${' <!---->'.repeat(2400 * k)}</x><x id="b"/>`),
  'references past many attributes': (k) =>
    envelope(`${references(5000 * k)}<x id="a"${times(99 * k, (i) => ` a${i}=""`)} href="#b"/><x id="b"/>`),
  'references that nothing maps to a long array': (k) =>
    envelope(`<r>${'<u href="#a"/>'.repeat(3000 * k)}</r><x id="a">${'<i/>'.repeat(12_000 * k)}</x>`),
  'references to many small elements': (k) =>
    envelope(`${references(5000 * k)}<x id="a">${'<i/>'.repeat(35)}</x>`),
  'references under many prefixes': (k) =>
    envelope(`${references(5000 * k)}<x id="a"/>`, ENCODED + prefixes(99 * k)),
  'references in literal XML': (k) =>
    envelope(list(`<item id="a"><n>1</n></item>${'<item href="#a"/>'.repeat(3000 * k)}`), ''),
  'an array of empty items': (k) => envelope(list('<i/>'.repeat(25_000 * k))),
  'an array with a long item type': (k) =>
    envelope(list('<i/>'.repeat(12_000 * k), ` c:arrayType="${'t'.repeat(50_000 * k)}[]"`)),
  'an array of many dimensions': (k) =>
    envelope(`<r><rows c:arrayType="t[${',1'.repeat(3 * k)}]">${'<i/>'.repeat(25_000 * k)}</rows></r>`),
  'implied types under many prefixes': (k) =>
    envelope(list('<i/>'.repeat(10_000 * k), ' c:arrayType="Special[]"'), ENCODED + prefixes(99 * k)),
  'parts under a long encodingStyle': (k) =>
    envelope(`<r/>${'<p/>'.repeat(12_000 * k)}`, ` e:encodingStyle="${'http://s '.repeat(5000 * k)}"`),
  'header blocks under many attributes': (k) =>
    envelope(
      '<r/>',
      times(99 * k, (i) => ` a${i}=""`),
      '<h/>'.repeat(24_000 * k),
    ),
};

export const SOAP_SHAPES: Shape[] = Object.entries(DOCUMENTS).map(([name, make]) => [name, make, read]);
