import { describeElement } from '../../errors/describe';
import { Fault } from '../../errors/fault';
import { XmlLimitError, XmlSyntaxError } from '../../errors/xml-error';
import { bounded, MAX_ISSUE_TEXT, type XmlIssue } from '../../errors/xml-issue';
import type { Allowance } from '../../input/allowance';
import { limitFault, type Limits } from '../../input/limits';
import { readsNamespace } from '../../metadata/match-name';
import { Reader } from '../../sax/core/reader';
import type { Cursor, Sink } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import { Binder } from '../binder';
import type { DecodeContext } from '../context';
import type { Child } from '../frames/child';
import { type Frame, frameOf, SKIP } from '../frames/frame';
import { pathOf, plainPosition, type Position } from '../frames/position';
import type { OpenInstance } from '../frames/receiver';
import { TextFrame } from '../frames/text-frame';
import { Tape } from './tape';

/** What the escaped documents inside one real document share. */
interface Nesting {
  readonly real: DecodeContext;
  readonly limits: Limits;
  readonly allowance: Allowance;
}

const nestings = new WeakMap<DecodeContext, Nesting>();

/** The frame of an element whose text is a document. What is wrong inside that has a path through it, and the element's place. */
export function openEscaped(child: Child, openRoot: OpenInstance): Frame {
  return new TextFrame((content, intruder, at) => {
    const text = trim(content);
    if (intruder !== undefined)
      return child.refuse(
        'type',
        `<${child.local}> should hold an escaped document, but has the element <${intruder}>; to read that, leave out the escaped option`,
      );
    if (text === '') return child.giveNothing(`<${child.local}> is empty, but needs a document`);
    try {
      readDocument(child, text, at, openRoot);
    } catch (error) {
      if (!(error instanceof XmlSyntaxError || error instanceof XmlLimitError)) throw error;
      const [{ message, line, column }] = error.issues;
      if (error instanceof XmlSyntaxError)
        return child.refuse(
          'type',
          `the document in <${child.local}> is not well-formed at its line ${line}, column ${column}: ${message}`,
        );
      // The inner document was given only what was left of the limits.
      if (message.endsWith('limits.depth'))
        throw limitFault('depth', nestings.get(child.owner.context)!.limits);
      throw new Fault(
        'limit',
        message.replace(
          /more than 0 characters.*/,
          'more than ten times the escaped document that declares them',
        ),
      );
    }
  });
}

function readDocument(child: Child, text: string, at: Cursor, openRoot: OpenInstance): void {
  const outer = child.owner.context;
  const nesting = charge(outer, text, at);
  // The same issues and rules, but frames of its own, and nothing is kept for `preserve`.
  const context = Object.create(nesting.real, {
    recorder: { value: undefined },
    idleFrames: { value: [] },
    openPlain: { value: undefined, writable: true },
    idlePlain: { value: undefined, writable: true },
    tape: { value: new Tape() },
  }) as DecodeContext;
  nestings.set(context, nesting);
  const document = frameOf({
    open: (_, attributes, cursor) => {
      cursor.scope.aliases = at.scope.aliases;
      return openDocument(context, child, attributes, cursor, openRoot);
    },
  });
  const { onWarning } = context.options;
  const { line, column } = child;
  const read = {
    ...context.options,
    firstLine: 1,
    // Its entities may still give ten times its own length.
    limits: { ...at.limits, depth: Math.max(nesting.limits.depth - depthOf(child), 0), entityExpansion: 0 },
    onWarning:
      onWarning &&
      ((issue: XmlIssue): void =>
        onWarning(bounded({ ...issue, path: pathOf(child, MAX_ISSUE_TEXT) + issue.path, line, column }))),
  };
  new Reader(placedAt(child, new Binder(document, context)), {
    read,
    namespaces: true,
    streamed: false,
    outerAllowance: nesting.allowance,
  }).write(text, true);
}

function openDocument(
  context: DecodeContext,
  child: Child,
  attributes: readonly XmlAttribute[],
  at: Cursor,
  openRoot: OpenInstance,
): Frame {
  const { scope } = at;
  const embed = child.element.embed!;
  const name = embed.root?.name;
  const fits =
    !name ||
    (name.local === scope.local && (context.options.ignoreNamespaces || readsNamespace(name, scope.uri, '')));
  if (fits) return openRoot(context, embed, plainPosition(child, scope.local, at), child, attributes, at);
  child.refuse(
    'root',
    `expected the document in <${child.local}> to have the root ${describeElement(name.local, name.uri)}, but found ${describeElement(scope.local, scope.uri)}`,
  );
  return SKIP;
}

function depthOf(position: Position): number {
  let depth = 0;
  for (let at: Position | undefined = position; at; at = at.parent) depth++;
  return depth;
}

/** Each level reads the levels below it once more. That counts as entities do, so the work stays in step with the input. */
function charge(context: DecodeContext, text: string, { limits, allowance }: Cursor): Nesting {
  let nesting = nestings.get(context);
  if (!nesting) nestings.set(context, (nesting = { real: context, limits, allowance }));
  nesting.allowance.expand(text.length, 'escaped documents inside each other');
  return nesting;
}

/** A sink that gives every event of a binder one place. */
function placedAt({ line, column }: Position, binder: Binder): Sink {
  const placed = (at: Cursor): Cursor => ({ ...at, line, column });
  return {
    input: (text) => binder.input(text),
    startElement: (name, attributes, at) => binder.startElement(name, attributes, placed(at)),
    endElement: (name, at) => binder.endElement(name, placed(at)),
    text: (text, at) => binder.text(text, placed(at)),
    comment: (text, at) => binder.comment(text, placed(at)),
    processingInstruction: (target, data, at) => binder.processingInstruction(target, data, placed(at)),
  };
}
