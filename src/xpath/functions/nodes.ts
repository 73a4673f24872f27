import { trim } from '../../xml/characters';
import { isQName, localOf, prefixOf } from '../../xml/names';
import { XML_NAMESPACE } from '../../xml/namespaces';
import { resolveUri } from '../../xml/resolve-uri';
import { fail } from '../failure';
import type { Run } from '../run';
import { expr } from '../syntax/expr';
import { resolveName } from '../syntax/type-parser';
import { prefixesAt } from '../tree/namespaces';
import { attributeOf, type Node } from '../tree/node';
import { Derived, QName, type Value } from '../values/item';
import { stringOf } from '../values/text';
import {
  type BuiltIn,
  define,
  items,
  maybeText,
  node,
  orContext,
  required,
  someText,
  text,
  typed,
} from './define';

const someNode = required(node);
const qName = typed<QName>('QName');
const uri = (value: string | undefined): Derived | undefined =>
  value === undefined ? undefined : new Derived('anyURI', value);
const ncName = (value: string | undefined): Derived | undefined =>
  value ? new Derived('NCName', value) : undefined;

const ofNode = (give: (node: Node | undefined, run: Run) => Value | undefined): BuiltIn =>
  define('text', [orContext(node)], give);

/** The values of an attribute on a node and its ancestors, nearest first. */
function inherited(from: Node | undefined, name: string, run: Run): string[] {
  const values: string[] = [];
  for (let at = from; at; at = at.parent) {
    run.spend(10);
    const value = attributeOf(at, name);
    if (value !== undefined) values.push(run.spendOn(value));
  }
  return values;
}

export const NODES: Record<string, BuiltIn> = {
  name: ofNode((given) => given?.name.text ?? ''),
  'local-name': ofNode((given) => given?.name.local ?? ''),
  'namespace-uri': ofNode((given) => uri(given?.name.uri ?? '')),
  'generate-id': ofNode((given) =>
    given ? `d${given.tree.id}n${given.order}e${given.end}`.replace('-', 'm') : '',
  ),
  'base-uri': ofNode(
    (given, run) =>
      given &&
      uri(
        inherited(given, 'xml:base', run).reduceRight((base, next) => resolveUri(next, base), given.tree.uri),
      ),
  ),
  'document-uri': define('text', [node], (given) =>
    given?.kind === 'document' ? uri(given.tree.uri) : undefined,
  ),
  'node-name': define('any', [node], (given) => (given?.name.text ? new QName(given.name) : undefined)),
  nilled: define('boolean', [node], (given) => (given?.kind === 'element' ? false : undefined)),
  root: define('nodes', [orContext(node, expr('root'))], (given) => given?.tree.nodes[0]),
  lang: define('boolean', [text, orContext(someNode)], (wanted, given, run) => {
    const [language] = inherited(given, 'xml:lang', run);
    return language !== undefined && `${language.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
  }),
  id: define('nodes', [items, orContext(someNode, expr('root'))], (given, { tree }, run) => {
    const wanted = new Set(given.flatMap((each) => stringOf(each, run).split(/[ \t\r\n]+/)));
    const ids = tree.named.get('id') ?? [];
    run.spend(4 * ids.length);
    const found = ids
      .filter(
        (id) => id.kind === 'attribute' && id.name.uri === XML_NAMESPACE && wanted.delete(trim(id.text!)),
      )
      .map((id) => id.parent!);
    wanted.delete('');
    if (wanted.size > 0 && tree.mayDeclareIds)
      fail('id() knows only xml:id, and the DOCTYPE may declare other ids');
    return found;
  }),
  'in-scope-prefixes': define('text', [someNode], (element, run) => [...prefixesAt(element, run).keys()]),
  'namespace-uri-for-prefix': define('text', [text, someNode], (prefix, element, run) =>
    uri(prefixesAt(element, run).get(prefix)),
  ),
  'resolve-QName': define('any', [maybeText, someNode], (name, element, run) => {
    if (name === undefined) return undefined;
    const prefixes = prefixesAt(element, run);
    const resolved = resolveName(name, { uriOf: (prefix) => prefixes.get(prefix) });
    return new QName({ ...resolved, uri: resolved.uri || (prefixes.get('') ?? '') });
  }),
  QName: define('any', [text, someText], (namespace, name) =>
    isQName(name) && (namespace !== '' || !name.includes(':'))
      ? new QName({ text: name, local: localOf(name), uri: namespace })
      : fail(`${name} is not a name in ${namespace || 'no namespace'}`),
  ),
  'prefix-from-QName': define('text', [qName], (given) => ncName(given && prefixOf(given.name.text))),
  'local-name-from-QName': define('text', [qName], (given) => ncName(given?.name.local)),
  'namespace-uri-from-QName': define('text', [qName], (given) => uri(given?.name.uri)),
};
