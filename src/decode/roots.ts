import { describeElement, shortenName } from '../errors/describe';
import { IssueList } from '../errors/issue-list';
import { XmlDefinitionError, type XmlValidationError } from '../errors/xml-error';
import type { AnyClass, InstanceOf } from '../metadata/class';
import { matchName } from '../metadata/match-name';
import type { ClassPlan, Instance } from '../metadata/plan';
import { rememberRoot } from '../metadata/root-of';
import type { Cursor } from '../sax/core/sink';
import type { XmlAttribute } from '../xml/nodes';
import type { DecodeContext } from './context';
import { type Frame, SKIP } from './frames/frame';
import { openInstance } from './frames/open-value';
import { aboutElement, type Position } from './frames/position';
import { NamespaceAliases } from './namespace-aliases';
import { warnOfHiddenRoot } from './hidden-roots';

/** One class, or several of which the document's root element picks one. */
export type Roots = AnyClass | readonly AnyClass[];

/** What a body is decoded to: an instance, or nothing if no class is given. */
export type BodyOf<R extends Roots | undefined> = R extends Roots ? InstanceOf<R> : undefined;

const MAX_LISTED = 10;

export function plansOf(roots: Roots, planOf: (target: AnyClass) => ClassPlan): ClassPlan[] {
  if (!Array.isArray(roots)) return [planOf(roots as AnyClass)];
  if (roots.length === 0)
    throw new XmlDefinitionError('The list of root classes is empty. Give at least one.');
  return roots.map((target: AnyClass) => planOf(target));
}

/** The class whose root element is the one that has just opened. Without a context, only the aliases of `@XmlRoot` count. */
export function matchRoot(
  plans: readonly ClassPlan[],
  { scope }: Cursor,
  context?: DecodeContext,
): ClassPlan | undefined {
  const named = plans
    .filter(({ root }) => root!.name.local === scope.local)
    .map((plan) => ({ name: plan.root!.name, plan }));
  const uri = scope.uriAsWritten;
  const isAliased = ({ name, plan }: (typeof named)[number]): boolean => {
    const aliases = (context?.aliases ?? new NamespaceAliases()).of(plan);
    return (aliases?.get(uri) ?? uri) === (aliases?.get(name.uri!) ?? name.uri);
  };
  const found = matchName(named, uri, '') ?? named.find(isAliased);
  return (found ?? (context?.ignoresNamespaces && named.length === 1 ? named[0] : undefined))?.plan;
}

export function describeRoots(plans: readonly ClassPlan[]): string {
  const names = plans
    .slice(0, MAX_LISTED)
    .map(({ root }) => describeElement(root!.name.local, root!.name.uri));
  return (
    names.join(' or ') + (plans.length > MAX_LISTED ? ` or one of ${plans.length - MAX_LISTED} more` : '')
  );
}

/** Says what was expected where the element that has just opened stands. */
export function addRootIssue(
  issues: IssueList,
  expected: string,
  position: Position,
  { scope }: Cursor,
): void {
  const found =
    describeElement(scope.local, scope.uri) +
    (scope.uri === '' && expected.includes('namespace') ? ' in no namespace' : '');
  const advice = rootAdvice(expected, scope.local, shortenName(scope.uri));
  const message = `expected the ${position.parent ? '' : 'root '}element ${expected}, but found ${found}${advice}`;
  issues.add(position, aboutElement(position, 'root', message));
}

function rootAdvice(expected: string, local: string, uri: string): string {
  if (local.toLowerCase() === 'html') return '; the input looks like an HTML page';
  if (!expected.includes(`<${local}>`))
    return expected.toLowerCase().includes(`<${local.toLowerCase()}>`) ? '; names are case-sensitive' : '';
  // The namespace of a SOAP envelope is its version, which no option changes.
  if (local === 'Envelope') return '';
  const mapped = expected.split(`<${local}> in namespace `)[1]?.split(' ')[0] ?? '';
  return `; to read it all the same, set namespaceAliases: { '${uri}': '${mapped}' } or ignoreNamespaces`;
}

/** Nothing in a document of another kind is worth reading, so this is thrown at once. */
export function wrongRoot(
  expected: string,
  position: Position,
  at: Cursor,
  source: string | undefined,
): XmlValidationError {
  const issues = new IssueList();
  addRootIssue(issues, expected, position, at);
  return issues.toError(source);
}

/** The frame of a document's root, or of a record. */
export function openRoot(
  context: DecodeContext,
  declared: ClassPlan,
  position: Position,
  receive: (instance: Instance) => void,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Frame {
  const { scope } = at;
  const outerAliases = scope.aliases;
  scope.aliases = context.aliases.of(declared);
  context.recorder?.markRoot(declared, scope.aliases, context.ignoresNamespaces);
  if (context.plans.length > 1) warnOfHiddenRoot(context, declared, position);
  const remembering = (instance: Instance, actual: ClassPlan): void => {
    scope.aliases = outerAliases;
    rememberRoot(instance, actual, declared);
    receive(instance);
  };
  const frame = openInstance(context, declared, position, remembering, attributes, at);
  if (frame === SKIP) scope.aliases = outerAliases;
  return frame;
}
