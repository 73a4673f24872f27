import type { ClassPlan } from '../metadata/plan';
import type { DecodeContext } from './context';
import { aboutElement, type Position } from './frames/position';

const checked = new WeakMap<DecodeContext, Set<ClassPlan>>();

/** Warns, once for each reading, if a class hides a later one that has the same root element. */
export function warnOfHiddenRoot(context: DecodeContext, plan: ClassPlan, position: Position): void {
  const known = checked.get(context) ?? new Set();
  if (!plan.root || known.has(plan)) return;
  checked.set(context, known.add(plan));
  const { local, uri } = plan.root.name;
  const hidden = context.plans
    .slice(context.plans.indexOf(plan) + 1)
    .find(
      (other) =>
        other !== plan &&
        other.root?.name.local === local &&
        other.root.name.uri === uri &&
        !plan.subtypes.includes(other),
    );
  if (!hidden) return;
  const [first, second] = [plan.target.name, hidden.target.name];
  const message =
    `${first} and ${second} both have the root <${local}>, so it is always read as ${first}; to tell them apart, ` +
    `decode a base class of both with @XmlType({ discriminator: '@type', subtypes: () => [${first}, ${second}] })`;
  context.warnings.suggest(
    plan.target,
    `root of ${second}`,
    position,
    aboutElement(position, 'root', message),
  );
}
