import { isBlank } from '../../xml/characters';
import { Child } from './child';
import { type Frame, SKIP } from './frame';

/** An element with `xsi:nil="true"`. */
export class NilFrame extends Child implements Frame {
  private hasContent = false;

  open(): Frame {
    this.hasContent = true;
    return SKIP;
  }

  text(text: string): void {
    this.hasContent ||= !isBlank(text);
  }

  close(): void {
    if (this.hasContent) this.refuse('type', `<${this.local}> is nil, but has content`);
    else if (this.element.nillable) this.give(null);
    else
      this.giveNothing(`<${this.local}> is nil, but needs a value; to read it as null, set nillable: true`);
  }
}
