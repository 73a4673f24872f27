import type { Cursor } from '../../sax/core/sink';
import { ClosingFrame } from './closing-frame';
import { delegating, type Frame, SKIP } from './frame';
import { joinText } from './read-scalar';

/** An element that should hold only text, when that text does not come in one step. */
export class TextFrame implements Frame {
  private content = '';
  private intruder: string | undefined = undefined;

  /** `done` gets the text, and the name of the first child if there was one. */
  constructor(private readonly done: (text: string, intruder: string | undefined, at: Cursor) => void) {}

  open(name: string): Frame {
    this.intruder ??= name;
    return SKIP;
  }

  text(text: string, at: Cursor): void {
    this.content = joinText(this.content, text, at);
  }

  close(at: Cursor): void {
    this.done(this.content, this.intruder, at);
  }
}

/** Another frame, whose text `done` also gets once that has closed. */
export function watchingText(frame: Frame, done: (text: string, at: Cursor) => void): Frame {
  let content = '';
  const text: Frame['text'] = (part, at) => {
    content = joinText(content, part, at);
    frame.text(part, at);
  };
  return new ClosingFrame(delegating(frame, { text }), (at) => done(content, at));
}
