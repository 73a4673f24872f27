// Gives a binding what a plain frame has read so far, as if the binding had been there from the start.
import type { Group } from '../../metadata/plan';
import type { Binding } from '../frames/binding';
import type { Child } from '../frames/child';
import { childIn } from '../frames/child-at';
import { GroupFrame, idleFrame, type Openers } from '../frames/group-frame';
import { plainPosition, type Position } from '../frames/position';
import { put } from '../frames/slots';
import type { Match } from '../matching/match';
import type { Entries, Entry } from './entries';

/** A frame with an empty binding, for an instance of the class that its property declares. */
export function boundFrame({ element, inner, uri }: Match, child: Child, openers: Openers): GroupFrame {
  const frame = idleFrame(child.owner.context, openers);
  frame.binding.start(element!.embed!, inner!.expected, child, child, uri);
  frame.turnTo(inner!, child, child, uri);
  return frame;
}

/** The frame that goes on with an instance. */
export function instanceFrame(found: Match, child: Child, entries: Entries, openers: Openers): GroupFrame {
  const frame = boundFrame(found, child, openers);
  const { binding } = frame;
  enterWrappers(binding, entries.wrappers);
  for (let entry = entries.head; entry !== entries.last;) refill(binding, (entry = entry.next!));
  return frame;
}

/** The frame that goes on with a wrapper, whose instance has been handed over. */
export function wrapperFrame({ inner, uri }: Match, binding: Binding, openers: Openers): GroupFrame {
  const frame = new GroupFrame(binding, openers);
  frame.turnTo(inner!, positionOf(binding, inner!.group), undefined, uri);
  return frame;
}

/** The next element of an entry's property, at the entry's place. */
export function childOf(binding: Binding, entry: Entry): Child {
  const { element, local } = entry.found;
  const { property } = element!;
  return childIn(
    binding,
    binding.slotOf(property),
    element!,
    local,
    positionOf(binding, property.group),
    entry,
  );
}

function enterWrappers(binding: Binding, latest: Entry | undefined): void {
  if (latest === undefined) return;
  enterWrappers(binding, latest.next);
  const { inner, local, uri } = latest.found;
  binding.enterWrapper(
    inner!.group,
    plainPosition(positionOf(binding, inner!.group.parent!), local, latest),
    uri,
  );
}

/** An entry has no value while its first element is still being read. */
function refill(binding: Binding, entry: Entry): void {
  const { value, found } = entry;
  if (value === undefined) return;
  const slot = binding.slotOf(found.property!);
  for (const item of found.many ? (value as unknown[]) : [value])
    put(slot, item, found.element ? childOf(binding, entry) : positionOf(binding, slot.property.group));
}

function positionOf(binding: Binding, group: Group): Position {
  return binding.wrapper(group)?.at ?? binding.position;
}
