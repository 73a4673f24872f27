import type { XmlIssueCode } from '../../errors/xml-issue';
import type { ElementPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { Binding } from './binding';
import type { Position } from './position';

/** An element that gives a value to a property of the instance around it. */
export class Child implements Position {
  readonly local: string;
  readonly line: number;
  readonly column: number;
  readonly nth: number;
  private readonly index: number;

  constructor(
    readonly parent: Position,
    readonly owner: Binding,
    readonly element: ElementPlan,
    at: Cursor,
  ) {
    this.local = element.name.local;
    this.line = at.line;
    this.column = at.column;
    const { many } = element.property;
    this.nth = many ? owner.countElement(element) : 0;
    this.index = many ? owner.lengthOf(element.property) : -1;
  }

  propertyStep(): string {
    const { key, isChoice } = this.element.property;
    return `${key}${this.index < 0 ? '' : `[${this.index}]`}${isChoice ? '.value' : ''}`;
  }

  give(value: unknown): void {
    const { property, kind } = this.element;
    this.owner.context.recorder?.mark(this.element);
    this.owner.add(property, kind === undefined ? value : { kind, value }, this);
  }

  /** Reports the element's value as wrong. It still takes its place in a list, so that later items keep their numbers. */
  refuse(code: XmlIssueCode, message: string): void {
    this.owner.fail(this.element.property, code, message, this);
    this.give(undefined);
  }

  /** For an element that is there but has no value: an optional property is then absent. */
  giveNothing(why: string): void {
    const { property } = this.element;
    if (property.isChoice || !(property.many ? property.declaredOptional : property.optional))
      this.refuse('type', why);
    else if (!property.many) this.give(undefined);
  }
}
