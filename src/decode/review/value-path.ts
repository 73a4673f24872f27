import type { Place } from '../../errors/xml-issue';
import { pathTo } from '../../metadata/groups';
import { ownPath } from '../../metadata/kinds';
import type { PropertyPlan } from '../../metadata/plan';
import { type Gate, type Gates, SHUT } from '../../validation/gates';

/** Where a value is: in the document, or in the XML that JSON stands for, and in the instance. */
export interface ValuePath extends Place {
  path: string;
  property: string;
  /** The gate that the value's rules are behind, and the gates of the nearest instance. */
  gate?: Gate;
  gates?: Gates;
}

/** The same path, for embeds whose rules are to judge only what a transform makes of them. */
export function unchecked(where: ValuePath): ValuePath {
  return { ...where, gate: SHUT };
}

/** The path of an instance's property, or of one item of it. `step` is the end of its XML path. */
export function pathIn(
  owner: ValuePath,
  key: string,
  mapped?: PropertyPlan,
  item = -1,
  step = ownPath(mapped),
): ValuePath {
  return {
    ...owner,
    gate: owner.gate === SHUT ? SHUT : mapped && owner.gates?.to(mapped),
    path: owner.path + pathTo(mapped, step) + (item >= 0 && step ? `[${item + 1}]` : ''),
    property:
      (owner.property && key ? `${owner.property}.` : owner.property) + key + (item >= 0 ? `[${item}]` : ''),
  };
}
