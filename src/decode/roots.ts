import { describeElement } from '../errors/describe';
import { IssueList } from '../errors/issue-list';
import { XmlDefinitionError, type XmlValidationError } from '../errors/xml-error';
import type { AnyClass } from '../metadata/class';
import { matchName } from '../metadata/match-name';
import type { ClassPlan, Instance } from '../metadata/plan';
import { rememberRoot } from '../metadata/root-of';
import type { Cursor } from '../sax/core/sink';
import type { XmlAttribute } from '../xml/nodes';
import type { DecodeContext } from './context';
import { type Frame, SKIP } from './frames/frame';
import { openInstance } from './frames/group-frame';
import { pathOf, type Position } from './frames/position';
import { pickSubtype } from './frames/subtype';

/** One class, or several of which the document's root element picks one. */
export type Roots = AnyClass | readonly AnyClass[];

const MAX_LISTED = 10;

export function plansOf(roots: Roots, planOf: (target: AnyClass) => ClassPlan): ClassPlan[] {
  if (!Array.isArray(roots)) return [planOf(roots as AnyClass)];
  if (roots.length === 0)
    throw new XmlDefinitionError('The list of root classes is empty. Give at least one.');
  return roots.map((target: AnyClass) => planOf(target));
}

/** The class whose root element is the one that has just opened. */
export function matchRoot(plans: readonly ClassPlan[], { scope }: Cursor): ClassPlan | undefined {
  const named = plans
    .filter(({ root }) => root!.name.local === scope.local)
    .map((plan) => ({ name: plan.root!.name, plan }));
  return matchName(named, scope.uri, '')?.plan;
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
  const hint = scope.local.toLowerCase() === 'html' ? '; the input looks like an HTML page' : '';
  const message = `expected the ${position.parent ? '' : 'root '}element ${expected}, but found ${found}${hint}`;
  issues.add(position, () => ({ code: 'root', message, path: pathOf(position), property: '' }));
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
  const plan = pickSubtype(declared, attributes, at);
  if (typeof plan !== 'string') {
    const remembering = (instance: Instance): void => {
      rememberRoot(instance, plan, declared);
      receive(instance);
    };
    return openInstance(context, plan, position, remembering, attributes, at);
  }
  context.issues.add(position, () => ({ code: 'type', message: plan, path: pathOf(position), property: '' }));
  return SKIP;
}
