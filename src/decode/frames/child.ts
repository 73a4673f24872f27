import type { Place, XmlIssueCode } from '../../errors/xml-issue';
import { isCollection } from '../../metadata/kinds';
import type { ElementPlan, PropertyPlan } from '../../metadata/plan';
import type { Gates } from '../../validation/gates';
import type { DecodeContext } from '../context';
import type { Position } from './position';
import { put, type Cell } from './cells';

/** What a child needs of the binding of the instance around it. */
export interface Owner {
  readonly context: DecodeContext;
  readonly strict: boolean;
  readonly gates: Gates | undefined;
  isPinned: boolean;
  readonly reporter: {
    damage(property: PropertyPlan): void;
    fail(property: PropertyPlan, code: XmlIssueCode, message: string, at: Position): void;
  };
}

/** An element that gives a value to a property of the instance around it. Its owner may move it on to a later element. */
export class Child implements Position {
  // Had these only ever held one class of object, V8 would look into each new one to check that, and miss the cache.
  parent = undefined as unknown as Position;
  element = undefined as unknown as ElementPlan;
  local = '';
  line = 0;
  column = 0;
  nth = 0;
  /** The place of its value in a list, or -1. */
  index = -1;

  constructor(
    readonly owner: Owner,
    private readonly cell: Cell,
  ) {}

  /** Makes it the element that has just opened. */
  moveTo(parent: Position, element: ElementPlan, local: string, at: Place): this {
    const { cell } = this;
    const { many } = cell.property;
    this.parent = parent;
    this.element = element;
    this.local = local;
    this.line = at.line;
    this.column = at.column;
    this.nth = many ? cell.countElement(element) : 0;
    this.index = !many ? -1 : cell.value === undefined ? 0 : (cell.value as unknown[]).length;
    return this;
  }

  propertyStep(): string {
    const { key, kind } = this.element.property;
    return `${key}${this.index < 0 ? '' : `[${this.index}]`}${kind === 'choice' ? '.value' : ''}`;
  }

  give(value: unknown): void {
    const { owner, element, cell } = this;
    owner.context.recorder?.mark(element);
    put(cell, element.caseName === undefined ? value : { kind: element.caseName, value }, this);
  }

  /** Reports the element's value as wrong. Unless that is tolerated, it keeps its place in a list, and later items their numbers. */
  refuse(code: XmlIssueCode, message: string): void {
    const { owner, element } = this;
    const { property } = element;
    owner.reporter.fail(property, code, message, this);
    if (!owner.context.warnings.tolerates(code)) return this.give(undefined);
    if (isCollection(property)) return;
    // It stays the property's element, so that a value which is set later is written there.
    owner.context.recorder?.mark(element);
    put(this.cell, undefined, this);
  }

  /** For an element that is there but has no value: an optional property is then absent. */
  giveNothing(why: string): void {
    const { kind, many, absence } = this.element.property;
    if (kind === 'choice' || !(many ? absence.isDeclared : absence.isAllowed)) this.refuse('type', why);
    else if (!many) this.give(undefined);
  }
}
