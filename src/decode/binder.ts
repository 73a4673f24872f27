import type { Cursor, Sink } from '../sax/core/sink';
import { Reader } from '../sax/core/reader';
import type { XmlAttribute } from '../xml/nodes';
import type { DecodeContext } from './context';
import type { Frame } from './frames/frame';
import type { Tape } from './shapes/tape';

/**
 * Hands each event to the frame of the element that it is in. Plain frames get most events, and are called from places of
 * their own: V8 inlines a call only where it has met few kinds of frame.
 */
export class Binder implements Sink {
  /** It is never empty, because V8 takes an empty list for one of numbers, and then stops inlining its `push`. */
  private readonly above: Frame[];
  private readonly tape: Tape;
  /** Whether the document's text is kept, for which every event is needed. */
  private readonly isRecorded: boolean;

  constructor(
    private frame: Frame,
    private readonly context: DecodeContext,
  ) {
    this.isRecorded = context.recorder !== undefined;
    this.tape = context.tape;
    this.above = [frame];
  }

  input(text: string): void {
    this.tape.add(text);
  }

  startElement(name: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    const { frame } = this;
    const plain = this.context.openPlain;
    this.above.push(frame);
    this.enter(frame === plain ? plain.open(name, attributes, at) : frame.open(name, attributes, at), at);
  }

  endElement(_: string, at: Cursor): void {
    const { frame } = this;
    const plain = this.context.openPlain;
    if (frame === plain) plain.close(at);
    else frame.close(at);
    this.enter(this.above.pop()!, at);
  }

  leaf(name: string, attributes: readonly XmlAttribute[], text: string, at: Cursor): boolean {
    const { frame } = this;
    const plain = this.context.openPlain;
    return frame === plain
      ? plain.leaf!(name, attributes, text, at)
      : frame.leaf!(name, attributes, text, at);
  }

  text(text: string, at: Cursor): void {
    this.frame.text(text, at);
  }

  doctype(_: unknown, at: Cursor): void {
    this.context.onDoctype?.(at);
  }

  comment(text: string, at: Cursor): void {
    this.frame.comment?.(text, at);
  }

  processingInstruction(target: string, data: string, at: Cursor): void {
    this.frame.processingInstruction?.(target, data, at);
  }

  private enter(frame: Frame, at: Cursor): void {
    this.frame = frame;
    at.childrenOnly = frame === this.context.openPlain || (frame.childrenOnly === true && !this.isRecorded);
  }
}

/** A reader that starts in a frame for the document itself. */
export function createBindingReader(document: Frame, context: DecodeContext, streamed: boolean): Reader {
  const binder = new Binder(document, context);
  return new Reader(context.recorder?.before(binder) ?? binder, {
    read: context.options,
    namespaces: true,
    streamed,
  });
}
