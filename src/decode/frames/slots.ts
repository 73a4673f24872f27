// Slots and lists are not made by literals. After one large document, V8 would put all that such a literal makes among
// the long-lived objects, and the garbage of every later document would hang on them until a full collection.
import type { ClassPlan, ElementPlan, PropertyPlan } from '../../metadata/plan';
import type { Position } from './position';

/** What one property of an instance has been given so far. */
export class Slot {
  property = undefined as unknown as PropertyPlan;
  /** The property's number in its class, so that a search need not look into the plan. */
  index = -1;
  /** Its value, or its list. */
  value: unknown = undefined;
  /** The element of its value, or those of its items. It is set once the property has been given something. */
  place: Position | Position[] | undefined = undefined;
  /** How many of its elements have opened: under its first name, and under each other. */
  count = 0;
  counts: number[] | undefined = undefined;
  next: Slot | undefined = undefined;
  /** The object that stood for its last element. It stays with the slot, to stand for the next. */
  child: Position | undefined = undefined;

  /** Counts an element of a list or a map, and gives its number among those of its name. */
  countElement({ index }: ElementPlan): number {
    if (index === 0) return ++this.count;
    const counts = (this.counts ??= []);
    return (counts[index] = (counts[index] ?? 0) + 1);
  }
}

const NO_PLACES: Position[] = [];
const MAX_STEPS = 32;

/** The slots of one instance, in the order of its class. A property gets one only when it is asked for. */
export class Slots {
  /** Stands before the first. */
  readonly head = new Slot();
  /** A document mostly keeps to the order of its class, so a search starts at the slot that was last found. */
  private recent = this.head;
  private spare: Slot | undefined = undefined;
  /** A slot for every property, once a search has been long, so that a wide class in any order takes linear time. */
  private all: Slot[] | undefined = undefined;

  of(property: PropertyPlan, plan: ClassPlan): Slot {
    const { index } = property;
    if (this.all !== undefined) return this.all[index];
    let before = this.recent.index <= index ? this.recent : this.head;
    for (let steps = 0; before.next !== undefined && before.next.index <= index; before = before.next)
      if (++steps > MAX_STEPS) return this.ofAll(plan)[index];
    if (before.index === index) return (this.recent = before);
    const slot = this.spare ?? new Slot();
    this.spare = slot.next;
    slot.property = property;
    slot.index = index;
    slot.next = before.next;
    return (this.recent = before.next = slot);
  }

  /** Empties the slots, and keeps them for the next instance. */
  clear(): void {
    const { head } = this;
    let last = head;
    while (last.next !== undefined) {
      last = last.next;
      last.value = last.place = last.counts = undefined;
      last.count = 0;
    }
    last.next = this.spare;
    this.spare = head.next;
    head.next = undefined;
    this.recent = head;
    this.all = undefined;
  }

  private ofAll(plan: ClassPlan): Slot[] {
    return (this.all = plan.properties.map((property) => this.of(property, plan)));
  }
}

const listOf = <T>(...items: T[]): T[] => items;

/** Gives a property its value, or one more item. An item's place is kept only if a rule may find fault with it. */
export function put(slot: Slot, value: unknown, place: Position): void {
  const { many, hasItemRules } = slot.property;
  if (!many) slot.place = place;
  else if (hasItemRules) slot.place = withItem(slot.place as Position[] | undefined, place);
  else slot.place = NO_PLACES;
  slot.value = many ? withItem(slot.value as unknown[] | undefined, value) : value;
}

/** A list with one more item, which may be the same list. */
export function withItem<T>(list: T[] | undefined, item: T): T[] {
  // Most lists are short, and a push onto a full one makes room for 16 more, which the instance would keep.
  if (list === undefined) return listOf(item);
  if (list.length === 1) return listOf(list[0], item);
  if (list.length === 2) return listOf(list[0], list[1], item);
  list.push(item);
  return list;
}
