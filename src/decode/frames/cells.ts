// Cells and lists are not made by literals. After one large document, V8 would put all that such a literal makes among
// the long-lived objects, and the garbage of every later document would hang on them until a full collection.
import type { ElementPlan, PropertyPlan } from '../../metadata/plan';
import type { Position } from './position';

/** What one property of an instance has been given so far. */
export class Cell {
  property = undefined as unknown as PropertyPlan;
  isUsed = false;
  /** Its value, or its list. */
  value: unknown = undefined;
  /** The element of its value, or those of its items. It is set once the property has been given something. */
  place: Position | Position[] | undefined = undefined;
  /** How many of its elements have opened: under its first name, and under each other. */
  count = 0;
  counts: number[] | undefined = undefined;
  next: Cell | undefined = undefined;
  /** The object that stood for its last element. It stays with the cell, to stand for the next. */
  child: Position | undefined = undefined;

  /** Counts an element of a list or a map, and gives its number among those of its name. */
  countElement({ index }: ElementPlan): number {
    if (index === 0) return ++this.count;
    const counts = (this.counts ??= []);
    return (counts[index] = (counts[index] ?? 0) + 1);
  }
}

const NO_PLACES: Position[] = [];

/** The cells of one instance. They then serve the next, of whatever class. */
export class Cells {
  /** Stands before those that are in use, which follow in the order in which they were first asked for. */
  readonly head = new Cell();
  /** Whether that is the order of their class, as it mostly is. */
  areInOrder = true;
  private last = this.head;
  private readonly byIndex: (Cell | undefined)[] = [];

  find({ index }: PropertyPlan): Cell | undefined {
    return this.byIndex[index];
  }

  of(property: PropertyPlan): Cell {
    const cell = (this.byIndex[property.index] ??= new Cell());
    if (cell.isUsed) return cell;
    cell.isUsed = true;
    cell.property = property;
    this.areInOrder &&= this.last === this.head || this.last.property.index < property.index;
    return (this.last = this.last.next = cell);
  }

  clear(): void {
    for (let cell: Cell | undefined = this.head, next; cell !== undefined; cell = next) {
      next = cell.next;
      cell.value = cell.place = cell.counts = cell.next = undefined;
      cell.count = 0;
      cell.isUsed = false;
    }
    this.last = this.head;
    this.areInOrder = true;
  }
}

const listOf = <T>(...items: T[]): T[] => items;

/** Gives a property its value, or one more item. An item's place is kept only if a rule may find fault with it. */
export function put(cell: Cell, value: unknown, place: Position): void {
  const { many, hasItemRules } = cell.property;
  if (!many) cell.place = place;
  else if (hasItemRules) cell.place = withItem(cell.place as Position[] | undefined, place);
  else cell.place = NO_PLACES;
  cell.value = many ? withItem(cell.value as unknown[] | undefined, value) : value;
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
