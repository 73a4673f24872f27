import type { PropertyPlan } from '../metadata/plan';
import type { Failure } from './run-rules';

/** Where the failures of an instance go, and what is already known to be wrong with it. */
export interface RuleListener {
  /** Whether a property has another issue, so that its rules are not run. */
  skipsRules(property: PropertyPlan): boolean;
  /** Whether any property has, so that a rule which reads it may throw. */
  readonly isDamaged: boolean;
  /** Whether `tolerate` has let all of that through, so that the class's `check` still runs. */
  readonly isTolerated?: boolean;
  /** An async rule has started, or the check is put off, so a failure may still come after the check has returned. */
  expectLateFailure?(): void;
  ruleFailed(key: string, failure: Failure): void;
}
