import { type LocatedElement, parseDocument } from 'saxbind/tree';

type Input = string | Uint8Array;

export interface Tolerance {
  /** Children of different names may change places, as `xs:all` lets them. */
  anyOrder?: boolean;
  /** An empty element may gain a value, as a `default` gives it. */
  defaults?: boolean;
}

/** What a document has that its rewritten form has not: elements in order, attributes, and values by value. */
export function losses(input: Input, output: Input, tolerance: Tolerance = {}): string[] {
  const [before, after] = [input, output].map((xml) => parseDocument(xml, { comments: false }).root);
  return compare(before, after, '', tolerance);
}

function compare(a: LocatedElement, b: LocatedElement, above: string, tolerance: Tolerance): string[] {
  const path = `${above}/${a.local}`;
  if (nameOf(a) !== nameOf(b)) return [`${path} became ${nameOf(b)}`];
  const written = attributesOf(b);
  const found = [...attributesOf(a)]
    .filter(([name, value]) => !written.has(name) || !isSameValue(value, written.get(name)!, a, b))
    .map(([name, value]) => `${path}/@${name} was ${value}, and is ${written.get(name)}`);

  const [x, y] = [a, b].map((element) => contentOf(element, tolerance));
  if (x.children.length !== y.children.length)
    return [...found, `${path} had ${x.children.length} children, and has ${y.children.length}`];
  const isFilledIn = tolerance.defaults && x.texts.length === 1 && x.texts[0] === '';
  x.texts.forEach((text, i) => {
    if (!isFilledIn && !isSameValue(text, y.texts[i], a, b))
      found.push(`${path} was ${text}, and is ${y.texts[i]}`);
  });
  return [...found, ...x.children.flatMap((child, i) => compare(child, y.children[i], path, tolerance))];
}

const nameOf = ({ uri, local }: LocatedElement) => `{${uri}}${local}`;

/** The child elements, and the texts before, between and after them. */
function contentOf(element: LocatedElement, { anyOrder }: Tolerance) {
  const children: LocatedElement[] = [];
  const texts = [''];
  for (const child of element.children) {
    if (typeof child === 'string') texts[texts.length - 1] += child;
    else if (child.kind === 'cdata') texts[texts.length - 1] += child.text;
    else if (child.kind === 'element') texts[children.push(child)] = '';
  }
  if (anyOrder) children.sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  return { children, texts };
}

function attributesOf(element: LocatedElement) {
  const own = element.attributes.filter(([name]) => !/^xmlns(:|$)/.test(name));
  return new Map(own.map(([name, value]) => [name.includes(':') ? expand(name, element) : name, value]));
}

function expand(name: string, element: LocatedElement): string {
  const [local, prefix] = name.split(':').reverse();
  for (let at: LocatedElement | undefined = element; at; at = at.parent) {
    const declared = at.attributes.find(([key]) => key === (prefix ? `xmlns:${prefix}` : 'xmlns'));
    if (declared) return declared[1] ? `{${declared[1]}}${local}` : local;
  }
  return name;
}

/** A number's digits and power of ten, exactly. */
function numberOf(text: string): string | undefined {
  const [, sign, whole, fraction = '', power = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined || whole + fraction === '') return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return '0';
  return `${sign === '-' ? '-' : ''}.${digits.replace(/0+$/, '')}e${digits.length - fraction.length + Number(power)}`;
}

/** Without the types, two texts are the same value if some type of XSD takes them for that. */
function isSameValue(x: string, y: string, a: LocatedElement, b: LocatedElement): boolean {
  const [before, after] = [x, y].map((text) => text.split(/[ \t\r\n]+/).filter(Boolean));
  if (before.join('') === y && /^[A-Za-z0-9+/=]*$/.test(y)) return true;
  return (
    before.length === after.length &&
    before.every(
      (word, i) =>
        word === after[i] ||
        (numberOf(word) !== undefined && numberOf(word) === numberOf(after[i])) ||
        ['1 true', '0 false'].includes(`${word} ${after[i]}`) ||
        (/^[0-9a-f]+$/i.test(word) && word.toUpperCase() === after[i]) ||
        expand(word, a) === expand(after[i], b),
    )
  );
}
