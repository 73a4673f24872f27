// Bodies within the default limits of an `@XmlBody` route that ask for more than their size.
import {
  decode,
  encode,
  type QName,
  type Relation,
  XmlAny,
  XmlAnyAttr,
  type XmlElement,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlMap,
  XmlRoot,
  xs,
} from 'saxbind';
import { times } from './shape';

class Item {
  @XmlField() n!: number;
}

class Open {
  @XmlAnyAttr() attributes!: Record<string, string>;
  @XmlAny() rest!: XmlElement[];
}

class Branch {
  @XmlField({ type: [Number] }) n!: number[];
  @XmlMap('*', { embed: () => Branch }) branches!: Record<string, Branch>;
}

@XmlRoot('r')
export class Body {
  @XmlField({ type: [Number] }) n!: number[];
  @XmlField({ type: xs.list(xs.QName), optional: true }) names?: QName[];
  @XmlField({ type: [xs.union(xs.int, String)] }) v!: (number | string)[];
  @XmlField({ raw: true, optional: true }) raw?: string;
  @XmlEmbedsMany(() => Item, { name: 'i' }) items!: Item[];
  @XmlEmbedsMany(() => Open, { name: 'a' }) open!: Open[];
  @XmlEmbedsOne(() => Branch, { name: 'tree', optional: true }) tree?: Branch;
  @XmlEmbedsMany(() => Body, { name: 'inner', escaped: true }) inner!: Relation<Body>[];
}

export type HostileBody = [name: string, make: () => string];

const SIZE = 1_000_000;
const uri = (length: number): string => 'urn:'.padEnd(length, 'u');
/** As many of a piece as fit beside `taken` characters. */
const fill = (piece: string, taken = 0): string => piece.repeat((SIZE - taken) / piece.length);
/** Raises the allowance as far as a body can. */
const padding = (taken: number): string => `<!--${fill(' ', taken)}-->`;
const inNamespace = (length: number, content: string): string => `<r xmlns:p="${uri(length)}">${content}</r>`;
const prefixed = (count: number): string => times(count, (i) => ` p:a${100 + i}=""`);
const defaults = (tag: string): string =>
  `<!DOCTYPE r [<!ATTLIST ${tag}${times(990, (i) => ` a${i} CDATA ""`)}>]>`;
const laughs = (leaf: string): string =>
  `<!DOCTYPE r [<!ENTITY e0 "${leaf}">${times(9, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]>`;
const longName = 'b'.repeat(1000);

export const XML_BODIES: HostileBody[] = [
  ['attributes in a long namespace', () => inNamespace(17_000, `<u${prefixed(900)}/>`.repeat(4))],
  ['the same, kept, after padding', () => inNamespace(17_000, `${padding(30_000)}<a${prefixed(900)}/>`)],
  ['default attributes', () => `${defaults('u')}<r>${'<u/>'.repeat(50_000)}</r>`],
  ['the same, kept, after padding', () => `${defaults('a')}<r>${padding(30_000)}${'<a/>'.repeat(1000)}</r>`],
  [
    'keys in a long namespace',
    () =>
      inNamespace(
        16_000,
        times(60_000, (i) => `<a p:a${i}=""/>`),
      ),
  ],
  [
    'keys in a namespace that just fits',
    () =>
      inNamespace(
        220,
        times(60_000, (i) => `<a p:a${i}=""/>`),
      ),
  ],
  ['near misses in a long namespace', () => inNamespace(500_000, '<i><p:n/></i>'.repeat(100))],
  ['wildcard elements in a long namespace', () => inNamespace(500_000, `<a>${fill('<p:e/>', 500_000)}</a>`)],
  [
    'names as values in a long namespace',
    () => inNamespace(500_000, `<names>${fill('p:a ', 500_000)}</names>`),
  ],
  ['raw markup in a long namespace', () => inNamespace(500_000, `<raw>${fill('<p:e/>', 500_000)}</raw>`)],
  [
    'elements from entities, after padding',
    () => `${laughs('<e/>'.repeat(100))}<r><a>${padding(2000)}&e9;</a></r>`,
  ],
  ['empty entities, after padding', () => `${laughs('')}<r>${padding(2000)}&e9;</r>`],
  [
    'issues below long names',
    () =>
      `<r><tree>${`<${longName}>`.repeat(250)}${'<n/>'.repeat(200)}${`</${longName}>`.repeat(250)}</tree></r>`,
  ],
  ['nothing but bad values', () => `<r>${fill('<n>x</n>')}</r>`],
  ['nothing but the last type of a union', () => `<r>${fill('<v>x</v>')}</r>`],
  ['nothing but missing values', () => `<r>${fill('<i/>')}</r>`],
  ['nothing but skipped elements', () => `<r>${fill('<u/>')}</r>`],
  ['nothing but new names', () => `<r>${times(100_000, (i) => `<u${i}/>`)}</r>`],
  ['nothing but wildcard elements', () => `<r><a>${fill('<e/>')}</a></r>`],
  ['nothing but escaped documents', () => `<r>${fill('<inner>&lt;r/></inner>')}</r>`],
];

const element = '{"kind":"element","name":"e","attributes":[],"children":[]}';

export const JSON_BODIES: HostileBody[] = [
  ['nothing but bad values', () => `{"n":[${fill('"x",')}1]}`],
  ['nothing but missing values', () => `{"items":[${fill('{},')}{}]}`],
  ['nothing but unknown keys', () => `{${times(80_000, (i) => `"k${i}":1,`)}"n":[]}`],
  ['nothing but wildcard elements', () => `{"open":[{"rest":[${fill(`${element},`)}${element}]}]}`],
  [
    'issues below long keys',
    () =>
      `{"tree":${`{"branches":{"${longName}":`.repeat(120)}{"n":[${'"x",'.repeat(200)}1]}${'}}'.repeat(120)}}`,
  ],
];

/** Reads, writes and drops documents that each bring a long namespace of their own. */
export function churnNamespaces(): void {
  for (let i = 0; i < 200; i++) encode(decode(Body, `<r xmlns:p="${uri(300_000)}${i}"><a p:k=""/></r>`));
}
