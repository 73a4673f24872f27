import { type ClassPlan, type Group, isGroup, type XmlName } from '../../metadata/plan';
import { plansFrom } from '../../metadata/plan-of';
import type { RenderOptions } from '../options';
import type { StartTag } from './start-tag';

const preferences = new WeakMap<ClassPlan, [prefix: string, uri: string][]>();

/** Declares a document's prefixes on its root: the caller's, the class's, and then those that its mapping prefers anywhere. */
export function declareRootPrefixes(
  tag: StartTag,
  plan: ClassPlan,
  given: RenderOptions['prefixes'] = {},
): void {
  for (const [prefix, uri] of Object.entries(given)) tag.declare(prefix, uri);
  const givenUris = Object.values(given);
  for (const [prefix, uri] of Object.entries(plan.root!.prefixes)) {
    if (!Object.hasOwn(given, prefix) && !givenUris.includes(uri)) tag.declare(prefix, uri);
  }
  for (const [prefix, uri] of preferredPrefixes(plan)) tag.offer(prefix, uri);
}

function preferredPrefixes(root: ClassPlan): [string, string][] {
  let found = preferences.get(root);
  if (found) return found;
  // An escaped document declares its own prefixes.
  const plans = plansFrom(root, ({ escaped }) => !escaped);
  const names = [root.root!.name, ...plans.flatMap(({ group }) => namesIn(group))];
  const byUri = new Map<string, [string, string]>();
  for (const { prefix, uri } of names) if (prefix && uri && !byUri.has(uri)) byUri.set(uri, [prefix, uri]);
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
