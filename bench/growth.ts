// Time and memory at ten times the usual size, for the shapes of document that make parsers quadratic.
import { decode, encode, safeDecode, XmlAny, XmlAnyAttr, type XmlElement, XmlField, XmlRoot } from 'saxbind';
import { parseDocument } from 'saxbind/tree';
import { type Shape, times } from './documents/shape';
import { Orders, ordersDocument } from './documents/orders';
import { PATTERN_SHAPES } from './documents/pattern-shapes';
import { SOAP_SHAPES } from './documents/soap-shapes';
import { VENDOR_SHAPES } from './documents/vendor-shapes';
import { retained } from './memory';
import { judgeRouteBounds } from './route-bounds';
import { judge, race } from './timing';

@XmlRoot('r')
class Anything {
  @XmlField({ type: [Number] }) n!: number[];
  @XmlField({ optional: true }) text?: string;
  @XmlAnyAttr() attributes!: Record<string, string>;
  @XmlAny() rest!: XmlElement[];
}

const limits = { attributes: Infinity, depth: Infinity };
const read = (xml: string): unknown => safeDecode(Anything, xml, { limits });

function editKept(xml: string): string {
  const instance = decode(Anything, xml, { preserve: true });
  instance.n.reverse().push(1);
  return encode(instance);
}

const SHAPES: Shape[] = [
  ['orders', (k) => ordersDocument(5000 * k), (xml) => decode(Orders, xml)],
  ['many children', (k) => `<r>${times(50_000 * k, (i) => `<n>${i}</n>`)}</r>`, read],
  ['many attributes', (k) => `<r${times(20_000 * k, (i) => ` a${i}="1"`)}/>`, read],
  [
    'many namespaces',
    (k) =>
      `<r${times(10_000 * k, (i) => ` xmlns:p${i}="urn:${i}"`)}>${times(10_000 * k, (i) => `<p${i}:e/>`)}</r>`,
    read,
  ],
  [
    'nested namespaces',
    (k) => `<r>${times(10_000 * k, (i) => `<e xmlns:p${i}="urn:${i}">`)}${'</e>'.repeat(10_000 * k)}</r>`,
    read,
  ],
  ['many issues', (k) => `<r>${'<n>x</n>'.repeat(10_000 * k)}</r>`, read],
  ['one long text', (k) => `<r><text>${'text &amp; more\r\n'.repeat(50_000 * k)}</text></r>`, read],
  [
    'many entities',
    (k) =>
      `<!DOCTYPE r [${times(10_000 * k, (i) => `<!ENTITY e${i} "<b/>">`)}]><r>${times(10_000 * k, (i) => `&e${i};`)}</r>`,
    parseDocument,
  ],
  ['an edit of a kept document', (k) => `<r>${times(10_000 * k, (i) => `\n <n>${i}</n>`)}</r>`, editKept],
  ...VENDOR_SHAPES,
  ...PATTERN_SHAPES,
  ...SOAP_SHAPES,
];

async function main(): Promise<void> {
  console.log('Ten times the input costs this many times as much (a quadratic cost would be 100):');
  for (const [name, make, use] of SHAPES) {
    const [usual, large] = [make(1), make(10)];
    const time = await race({ usual: () => use(usual), large: () => use(large) }, 5);
    const memory = (scale: number): Promise<number> =>
      retained(() => [make(scale)].map((xml) => [xml, use(xml)]));
    judge(`${name}, time`, time.large / time.usual, 'at most', 25);
    judge(`${name}, memory`, (await memory(10)) / (await memory(1)), 'at most', 25);
  }
  await judgeRouteBounds();
}

void main();
