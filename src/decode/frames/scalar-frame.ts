import { messageOf } from '../../errors/describe';
import type { ElementPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { Binding } from './binding';
import type { Position } from './position';
import { Child } from './child';
import { type Frame, SKIP } from './frame';
import { EMPTY, joinText, readScalar } from './read-scalar';

/** An element whose text is a value. */
export class ScalarFrame extends Child implements Frame {
  private content = '';
  private intruder: string | undefined;

  // An implicit constructor would pass its arguments on through a spread, which is slow.
  constructor(parent: Position, owner: Binding, element: ElementPlan, at: Cursor) {
    super(parent, owner, element, at);
  }

  open(name: string): Frame {
    this.intruder ??= name;
    return SKIP;
  }

  text(text: string, at: Cursor): void {
    this.content = joinText(this.content, text, at);
  }

  close(at: Cursor): void {
    if (this.intruder !== undefined) return this.refuse('type', onlyText(this.local, this.intruder));
    let value: unknown;
    try {
      value = readScalar(this.element.scalar!, this.content, at);
    } catch (error) {
      return this.refuse('type', messageOf(error));
    }
    if (value === EMPTY || value === undefined)
      this.giveNothing(`<${this.local}> is empty, but needs a value`);
    else this.give(value);
  }
}

export function onlyText(local: string, intruder: string): string {
  return `<${local}> should hold only text, but has the element <${intruder}>`;
}
