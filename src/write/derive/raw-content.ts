import { XmlSyntaxError } from '../../errors/xml-error';
import type { Limits } from '../../input/limits';
import { Reader } from '../../sax/core/reader';
import { TreeSink } from '../../sax/tree-sink';
import { declarationName } from '../../xml/namespaces';
import type { XmlElement, XmlNode } from '../../xml/nodes';
import type { WriteScope } from '../namespaces/write-scope';
import { checkCharacters, UNICODE } from '../output/escape';
import type { Output } from '../output/output';
import { withReferences } from '../output/restyle';
import { Unwritable } from '../output/unwritable';
import type { WriteContext } from './write-context';

/** Limits guard against documents from outside, and this text is the program's own. */
const UNLIMITED = { depth: Infinity, attributes: Infinity, nameLength: Infinity, textLength: Infinity };

/** Writes XML text as the content of the open element, which is named `local` and has `scope` inside it. */
export function writeRaw(
  text: string,
  local: string,
  scope: WriteScope,
  out: Output,
  context: WriteContext,
): void {
  if (text === '' || context.isChecked) return;
  const nodes = parseContent(text, local, scope);
  out.keepSpace();
  if (out.markup) out.markup(withReferences(text, context.escaper ?? UNICODE));
  else for (const node of nodes) out.node(node);
}

/** The nodes of a raw value. It throws if that cannot stand in a scope. */
export function parseContent(
  text: string,
  local: string,
  { bindings }: WriteScope,
  limits: Partial<Limits> = UNLIMITED,
): XmlNode[] {
  checkCharacters(text);
  // Only those that it may use are declared, or each short value would cost as much as all the namespaces around it.
  const used = new Set(Array.from(text.matchAll(/[<\s]([^\s<:]+):/g), ([, prefix]) => prefix));
  const declarations = [...used].map((prefix) =>
    bindings.has(prefix) ? ` ${declarationName(prefix)}="${UNICODE.attribute(bindings.get(prefix)!)}"` : '',
  );
  const sink = new TreeSink({ comments: true, cdata: true });
  const reader = new Reader(sink, { read: { limits }, namespaces: true, streamed: false });
  let problem: string | undefined;
  try {
    reader.write(`<scope${declarations.join('')}><${local}>${text}</${local}></scope>`, true);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    problem = error.issues[0].message;
  }
  const [content, ...beyond] = sink.root?.children ?? [];
  if (beyond.length > 0 || problem?.includes('<scope>'))
    problem = `it closes <${local}>, which it did not open`;
  if (problem) throw new Unwritable(`a raw value must be well-formed XML content: ${problem}`);
  return (content as XmlElement).children;
}
