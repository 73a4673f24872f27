import type { ReadOptions, XmlInput } from '../input/read-options';
import { Reader } from '../sax/core/reader';
import { TreeSink } from '../sax/tree-sink';
import type { XmlElement } from '../xml/nodes';

/** The options of {@link parseTree}. */
export interface TreeOptions extends ReadOptions {
  /** Keeps comments. Default false. */
  comments?: boolean;
  /** Joins CDATA sections to the text around them. Default true. */
  cdataAsCharacters?: boolean;
  /** Checks that prefixes are declared. Default false. */
  namespaces?: boolean;
}

/**
 * A document's root element as plain data, in the form that `render` takes. Names stay as they are written.
 *
 * @example
 * parseTree('<a n="1">x</a>'); // { kind: 'element', name: 'a', attributes: [['n', '1']], children: ['x'] }
 */
export function parseTree(input: XmlInput, options: TreeOptions = {}): XmlElement {
  const sink = new TreeSink({ comments: options.comments, cdata: options.cdataAsCharacters === false });
  new Reader(sink, { read: options, namespaces: options.namespaces ?? false, streamed: false }).write(
    input,
    true,
  );
  return sink.root!;
}
