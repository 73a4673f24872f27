// What the binder remembers of the names that it has met. It lasts as long as the plans do, unless the caches are emptied.
import type { AnyClass } from '../../metadata/class';
import { propertiesIn } from '../../metadata/groups';
import { isCollection } from '../../metadata/kinds';
import type { ElementPlan, Group, PropertyPlan, ScalarPlan } from '../../metadata/plan';
import type { ClassChecks } from '../../validation/class-checks';
import type { ListSize } from '../../validation/list-sizes';
import type { RulesOf } from '../../validation/rule-plan';
import { Cache } from '../../xml/cache';

/** How a child can be read without the questions that only rarer mappings raise. */
export const enum Shortcut {
  none,
  /** Text for a converter. */
  scalar,
  /** A wrapper that maps no text. */
  wrapper,
  /** An instance that `new` makes of the class that is declared, unless it has an `xsi:` attribute. */
  instance,
  /** The same, of a class that maps its text, such as an amount with a currency. */
  instanceWithText,
}

/** The last two names that came at one place: first in an element, or after a certain attribute or child. */
export interface Guesses {
  next: Match | undefined;
  other: Match | undefined;
}

/** The matches of one group. */
export interface MatchTable extends Guesses {
  readonly group: Group;
  /** How many properties of the group and its wrappers are {@link isExpected}. */
  readonly expected: number;
  /** What was last found under each local name, and for an attribute under `@` and its name. */
  readonly byName: Map<string, Match>;
}

/**
 * The name of a child or an attribute as documents have had it, and what maps it. It repeats all that plain frames ask of
 * the plans: with a large schema, each object that need not be looked at is a cache miss less.
 */
export interface Match extends Guesses {
  readonly local: string;
  readonly uri: string;
  /** For an attribute it is {@link IN_TAG}. It is `undefined` once another match has taken the name. */
  parentUri: string | undefined;
  readonly shortcut: Shortcut;
  /** Those of its property. The index is -1 if the property is not plain. */
  readonly index: number;
  readonly key: string;
  readonly many: boolean;
  readonly isExpected: boolean;
  readonly caseName: string | undefined;
  readonly scalar: ScalarPlan | undefined;
  /** For what it holds: the group of its class, or a wrapper. */
  readonly inner: MatchTable | undefined;
  /** Those of the class that it embeds. */
  readonly target: AnyClass | undefined;
  readonly expected: number;
  readonly text: Match | undefined;
  /** What last came first in it. */
  first: Match | undefined;
  /** After a plain frame has had to hand over, this many further elements of the name get a binding from their start. */
  turnsToBind: number;
  /** The last choice of rules that its class was read under, its checks then, and its list sizes if it has no other rule. */
  rulesOf: RulesOf | undefined;
  checks: ClassChecks | undefined;
  sizes: ListSize | null | undefined;
  readonly property: PropertyPlan | undefined;
  /** It has none if it is a wrapper, an attribute or a text. */
  readonly element: ElementPlan | undefined;
}

/** Stands for the parent's namespace in the match of an attribute. No document can declare it. */
export const IN_TAG = '\0';

const tables = /* @__PURE__ */ new Cache<Group, MatchTable>(() => new WeakMap());

export function tableOf(group: Group): MatchTable {
  let table = tables.get(group);
  if (table === undefined) {
    const expected = propertiesIn(group).filter(isExpected).length;
    tables.set(group, (table = { next: undefined, other: undefined, group, expected, byName: new Map() }));
  }
  return table;
}

/** Whether there is work to do if a property gets nothing: an issue to report, or something to put into the instance. */
export function isExpected(property: PropertyPlan): boolean {
  const { absence } = property;
  if (property.isComputed) return false;
  if (absence.clears || property.kind === 'anyAttributes') return true;
  return isCollection(property)
    ? !absence.hasInitialiser || property.group.name !== undefined
    : !absence.isAllowed;
}
