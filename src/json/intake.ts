import type { ClassPlan, Instance } from '../metadata/plan';

/** How one property is received, where that is not simply under its own key. */
export interface Intake {
  isExcluded: boolean;
  /** Its transform also runs for an absent value. */
  isExposed: boolean;
  /** The keys that it may have in JSON. */
  names: string[];
  /** Gives the value that the property gets in place of the one that was read, or calls `refuse` with the reason. */
  transform: ((value: unknown, owner: Instance, refuse: (message: string) => void) => unknown) | undefined;
}

/** By key, for the properties of a class that have one. */
export type IntakesOf = (plan: ClassPlan) => ReadonlyMap<string, Intake>;
