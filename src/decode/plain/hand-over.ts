// Gives a binding what a plain frame has read so far, as if the binding had been there from the start.
import type { Group } from '../../metadata/plan';
import type { Binding } from '../frames/binding';
import type { Child } from '../frames/child';
import { childIn } from '../frames/child-at';
import { GroupFrame, idleFrame, type Openers } from '../frames/group-frame';
import { plainPosition, type Position } from '../frames/position';
import { put } from '../frames/cells';
import type { Match } from '../matching/match';
import type { PlainCells, PlainCell } from './plain-cells';

/** A frame with an empty binding, for an instance of the class that its property declares. */
export function boundFrame({ element, inner, uri }: Match, child: Child, openers: Openers): GroupFrame {
  const frame = idleFrame(child.owner.context, openers);
  frame.binding.start(element!.embed!, inner!.expected, child, child, uri);
  frame.turnTo(inner!, child, child, uri);
  return frame;
}

/** The frame that goes on with an instance. */
export function instanceFrame(found: Match, child: Child, cells: PlainCells, openers: Openers): GroupFrame {
  const frame = boundFrame(found, child, openers);
  const { binding } = frame;
  enterWrappers(binding, cells.wrappers);
  for (let cell = cells.head; cell !== cells.last;) refill(binding, (cell = cell.next!));
  return frame;
}

/** The frame that goes on with a wrapper, whose instance has been handed over. */
export function wrapperFrame({ inner, uri }: Match, binding: Binding, openers: Openers): GroupFrame {
  const frame = new GroupFrame(binding, openers);
  frame.turnTo(inner!, positionOf(binding, inner!.group), undefined, uri);
  return frame;
}

/** The next element of a cell's property, at the cell's place. */
export function childOf(binding: Binding, cell: PlainCell): Child {
  const { element, local } = cell.found;
  const { property } = element!;
  return childIn(
    binding,
    binding.cellOf(property),
    element!,
    local,
    positionOf(binding, property.group),
    cell,
  );
}

function enterWrappers(binding: Binding, latest: PlainCell | undefined): void {
  if (latest === undefined) return;
  enterWrappers(binding, latest.next);
  const { inner, local, uri } = latest.found;
  binding.enterWrapper(
    inner!.group,
    plainPosition(positionOf(binding, inner!.group.parent!), local, latest),
    uri,
  );
}

/** A cell has no value while its first element is still being read. */
function refill(binding: Binding, plain: PlainCell): void {
  const { value, found } = plain;
  if (value === undefined) return;
  const cell = binding.cellOf(found.property!);
  for (const item of found.many ? (value as unknown[]) : [value])
    put(cell, item, found.element ? childOf(binding, plain) : positionOf(binding, cell.property.group));
}

function positionOf(binding: Binding, group: Group): Position {
  return binding.wrapper(group)?.at ?? binding.position;
}
