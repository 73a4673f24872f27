import type { PropertyPlan } from '../../metadata/plan';

/** It only adds to the message of an issue that is there anyway. */
export const REMARK = 1;
/** A likely mistake, which is a warning. */
export const LIKELY = 2;
/** A near miss, which is a `missing` issue. */
export const NEAR_MISS = 3;

/** Something skipped that may have been meant for a property. It counts only if that property gets nothing. */
export interface Hint {
  /** All that it would explain: several properties, if it is about their wrapper. */
  properties: readonly PropertyPlan[];
  weight: typeof REMARK | typeof LIKELY | typeof NEAR_MISS;
  /** What the document has, and how that differs. */
  finding: string;
  fix: string;
  /** What else must be so once the instance's element has closed. */
  holds?(): boolean;
}

export function describeHint({ finding, fix }: Hint): string {
  return `${finding}; ${fix}`;
}
