import { type ClassPlan, type Group, isGroup, type XmlName } from '../../metadata/plan';
import { plansFrom } from '../../metadata/plan-of';
import { XML_NAMESPACE } from '../../xml/namespaces';
import type { RenderOptions } from '../options';
import type { StartTag } from './start-tag';

const preferences = new WeakMap<ClassPlan, [prefix: string, uri: string][]>();

/** Declares a document's prefixes on its root: the caller's, the class's, and then those that its mapping prefers anywhere. */
export function declareRootPrefixes(
  tag: StartTag,
  plan: ClassPlan,
  given: RenderOptions['prefixes'] = {},
): void {
  if (given === false || tag.scope.isUnprefixed) return declareForAttributes(tag, plan);
  for (const [prefix, uri] of Object.entries(given)) tag.declare(prefix, uri);
  const givenUris = Object.values(given);
  for (const [prefix, uri] of Object.entries(plan.root!.prefixes)) {
    if (!Object.hasOwn(given, prefix) && !givenUris.includes(uri)) tag.declare(prefix, uri);
  }
  for (const [prefix, uri] of preferredPrefixes(plan)) tag.offer(prefix, uri);
}

/** A prefix that only elements would use must not be declared, since a signature may cover the declarations. */
function declareForAttributes(tag: StartTag, root: ClassPlan): void {
  const own = Object.entries(root.root!.prefixes);
  if (own.length === 0) return;
  const properties = plansFrom(root, ({ escaped }) => !escaped).flatMap((plan) => plan.properties);
  const ofAttributes = properties.flatMap((property) => (property.kind === 'attribute' ? property.name : []));
  const isIn = (names: XmlName[], uri: string): boolean => names.some((name) => name.uri === uri);
  const all = namesOf(root);
  for (const [prefix, uri] of own)
    if (prefix && (isIn(ofAttributes, uri) || !isIn(all, uri))) tag.declare(prefix, uri);
}

/** Whether a document has an element in a namespace for which its mapping names no prefix. */
export function declaresDefault(root: ClassPlan): boolean {
  const prefixed = [...Object.entries(root.root!.prefixes), ...preferredPrefixes(root)].flatMap(
    ([prefix, uri]) => (prefix ? uri : []),
  );
  return namesOf(root).some(({ uri }) => uri && uri !== XML_NAMESPACE && !prefixed.includes(uri));
}

/** An escaped document declares its own prefixes. */
function namesOf(root: ClassPlan): XmlName[] {
  return [
    root.root!.name,
    ...plansFrom(root, ({ escaped }) => !escaped).flatMap(({ group }) => namesIn(group)),
  ];
}

function preferredPrefixes(root: ClassPlan): [string, string][] {
  let found = preferences.get(root);
  if (found) return found;
  const byUri = new Map<string, [string, string]>();
  for (const { prefix, uri } of namesOf(root))
    if (prefix && uri && !byUri.has(uri)) byUri.set(uri, [prefix, uri]);
  preferences.set(root, (found = [...byUri.values()]));
  return found;
}

function namesIn({ attributes, content }: Group): XmlName[] {
  return [
    ...attributes.flatMap((property) => (property.kind === 'attribute' ? property.name : [])),
    ...content.flatMap((entry) =>
      isGroup(entry) ? [entry.name!, ...namesIn(entry)] : entry.elements.map(({ name }) => name),
    ),
  ];
}
