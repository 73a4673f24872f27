import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';

/** What an open element is being read into. Each kind of content has its own. */
export interface Frame {
  /** Whether whitespace between its children means nothing to it. It must then have `leaf`. */
  readonly childrenOnly?: boolean;
  /** Gives the frame of a child element. */
  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame;
  /** Reads a child that holds only text, in one step, or says that it needs `open`, `text` and `close`. */
  leaf?(name: string, attributes: readonly XmlAttribute[], text: string, at: Cursor): boolean;
  text(text: string, at: Cursor): void;
  close(at: Cursor): void;
  comment?(text: string, at: Cursor): void;
  processingInstruction?(target: string, data: string, at: Cursor): void;
}

/** Reads past an element and all that it holds. */
export const SKIP: Frame = { childrenOnly: true, open: () => SKIP, leaf: () => true, text() {}, close() {} };

/** A frame that ignores whatever it is not given a function for. */
export function frameOf(parts: Partial<Pick<Frame, 'open' | 'text' | 'close'>>): Frame {
  return { open: SKIP.open, text: SKIP.text, close: SKIP.close, ...parts };
}

/** A frame that passes on to another whatever it is not given a function for. */
export function delegating(inner: Frame, parts: Partial<Pick<Frame, 'open' | 'text' | 'close'>>): Frame {
  return {
    open: (name, attributes, at) => inner.open(name, attributes, at),
    text: (text, at) => inner.text(text, at),
    comment: (text, at) => inner.comment?.(text, at),
    processingInstruction: (target, data, at) => inner.processingInstruction?.(target, data, at),
    close: (at) => inner.close(at),
    ...parts,
  };
}
