import { trim } from '../../xml/characters';
import { intern } from '../../xml/intern';
import { expandedName, isNCName, isQName, localOf, prefixOf } from '../../xml/names';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { fail } from '../failure';
import { ANY_NODE, type NodeTest } from '../tree/axes';
import type { NodeKind, NodeName } from '../tree/node';
import type { SequenceType } from '../values/sequence-type';
import { type AtomicType, isAtomicType } from '../values/types';
import type { Scope } from './expr';
import { Scanner } from './scanner';

const KIND_TESTS = [
  'node',
  'text',
  'comment',
  'processing-instruction',
  'document-node',
  'element',
  'attribute',
];
const OCCURRENCES = new Map<string, [number, number]>([
  ['?', [0, 1]],
  ['*', [0, Infinity]],
  ['+', [1, Infinity]],
]);

export function resolveName(text: string, scope: Pick<Scope, 'uriOf'>): NodeName {
  if (!isQName(text)) fail(`${text} is not a name`);
  const prefix = prefixOf(text);
  const uri = prefix && (scope.uriOf(prefix) ?? fail(`the prefix ${prefix} is not declared`));
  return { text, local: intern(localOf(text)), uri: intern(uri) };
}

export function expand(text: string, scope: Pick<Scope, 'uriOf'>): string {
  const { uri, local } = resolveName(text, scope);
  return expandedName(uri, local);
}

export function parseSequenceType(source: string, scope: Scope): SequenceType {
  return new TypeParser(source, scope).whole((parser) => parser.sequenceType());
}

/** Reads the parts of an expression that are names and types. */
export class TypeParser extends Scanner {
  constructor(
    source: string,
    protected scope: Scope,
  ) {
    super(source);
  }

  whole<T>(read: (parser: this) => T): T {
    const result = read(this);
    return this.peek().kind === 'end' ? result : this.unexpected('an operator');
  }

  sequenceType(): SequenceType {
    if (this.takes('empty-sequence', '(', ')'))
      return { text: 'empty-sequence()', item: undefined, min: 0, max: 0 };
    const first = this.peek().text;
    const item = this.takes('item', '(', ')')
      ? undefined
      : this.seesKindTest()
        ? this.kindTest()
        : this.atomicType();
    const sign = OCCURRENCES.has(this.peek().text) ? this.next().text : '';
    const [min, max] = OCCURRENCES.get(sign) ?? [1, 1];
    const text = typeof item === 'string' ? first : `${first}(${item?.local ?? ''})`;
    return { text: text + sign, item, min, max };
  }

  protected name(): string {
    return this.peek().kind === 'name' ? this.next().text : this.unexpected('a name');
  }

  protected string(): string {
    const { text } = this.next();
    return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
  }

  protected atomicType(): AtomicType {
    const { text, uri, local } = resolveName(this.name(), this.scope);
    return uri === XSD_NAMESPACE && isAtomicType(local)
      ? local
      : fail(`${text} is not an atomic type of XPath 2.0`);
  }

  protected seesKindTest(): boolean {
    const { text } = this.peek();
    if (this.peek(1).text !== '(') return false;
    if (/^schema-(?:element|attribute)$/.test(text)) fail(`${text}() is not supported, as it needs an XSD`);
    return KIND_TESTS.includes(text);
  }

  protected nameTest(kind: NodeKind): NodeTest {
    const text = this.name();
    if (text === '*') return { ...ANY_NODE, kind };
    if (text.startsWith('*:'))
      return { ...ANY_NODE, kind, local: resolveName(localOf(text), this.scope).local };
    const { uri, local } = resolveName(text.replace('*', 'any'), this.scope);
    return { kind, uri, local: text.endsWith('*') ? undefined : local };
  }

  protected kindTest(): NodeTest {
    const name = this.next().text;
    this.expect('(');
    const kind = name.replace('-node', '') as NodeKind;
    let test = name === 'node' ? ANY_NODE : { ...ANY_NODE, kind };
    if (this.takes(')')) return test;
    if (kind === 'element' || kind === 'attribute') test = this.nameTest(kind);
    if (kind === 'processing-instruction') {
      const target = this.peek().kind === 'string' ? trim(this.string()) : this.name();
      test = { ...test, local: isNCName(target) ? target : fail(`${target} is not a name`) };
    }
    if (kind === 'document' || this.sees(',')) fail(`${name}() with a type is not supported`);
    this.expect(')');
    return test;
  }
}
