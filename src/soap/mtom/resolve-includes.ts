import { quote } from '../../errors/describe';
import { NOWHERE, type Place } from '../../errors/xml-issue';
import type { ReadOptions } from '../../input/read-options';
import { Reader } from '../../sax/core/reader';
import type { Cursor, Sink } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import { bareId, type SoapAttachment, XOP_NAMESPACE } from './attachment';
import { toBase64 } from '../base64';
import { messageError } from './message-error';

/** An `xop:Include`, and where it stands in the envelope's text. */
interface Include {
  start: number;
  end: number;
  part: SoapAttachment;
}

/**
 * The envelope's text with base64 in place of each `xop:Include`, and the parts that none of them names.
 * https://www.w3.org/TR/xop10/#interpreting_xop_packages
 */
export function resolveIncludes(
  root: Uint8Array,
  parts: SoapAttachment[],
  limit: number,
  options: ReadOptions,
): { envelope: string | Uint8Array; attachments: SoapAttachment[] } {
  const finder = new IncludeFinder(parts, limit, root.length, options.source);
  const read = { ...options, onWarning: undefined };
  new Reader(finder, { read, namespaces: true, streamed: false }).write(root, true);
  const { includes, document } = finder;
  if (includes.length === 0) return { envelope: root, attachments: parts };
  let envelope = '';
  let from = 0;
  for (const { start, end, part } of includes) {
    // The lines of what follows stay those that were sent.
    const breaks = document.slice(start, end).replace(/[^\r\n]+/g, '');
    envelope += document.slice(from, start) + toBase64(part.data) + (breaks && `<!--${breaks}-->`);
    from = end;
  }
  const used = new Set(includes.map(({ part }) => part));
  return { envelope: envelope + document.slice(from), attachments: parts.filter((part) => !used.has(part)) };
}

class IncludeFinder implements Sink {
  document = '';
  readonly includes: Include[] = [];
  private readonly path: string[] = [];
  /** An id that two parts have maps to `null`. */
  private readonly byId = new Map<string, SoapAttachment | null>();
  /** The depth of the include that is open, or 0. */
  private openAt = 0;
  /** What the open element has held so far, white space aside. */
  private held: 'nothing' | 'include' | 'content' = 'nothing';
  private place: Place = NOWHERE;

  constructor(
    parts: SoapAttachment[],
    private readonly limit: number,
    private size: number,
    private readonly source: string | undefined,
  ) {
    for (const part of parts) this.byId.set(part.id, this.byId.has(part.id) ? null : part);
  }

  input(text: string): void {
    this.document += text;
  }

  text(text: string): void {
    if (this.openAt === 0 && /[^ \t\r\n]/.test(text)) this.hold('content');
  }

  startElement(_: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    const { local, uri } = at.scope;
    const isInclude = local === 'Include' && uri === XOP_NAMESPACE;
    if (this.openAt === 0) {
      if (isInclude) this.place = { line: at.line, column: at.column };
      this.hold(isInclude ? 'include' : 'content');
      if (!isInclude) this.held = 'nothing';
    }
    this.path.push(local);
    if (this.openAt > 0 || !isInclude) return;
    if (at.inEntity) throw this.error('syntax', 'an xop:Include cannot come from an entity', at);
    const part = this.partAt(attributes.find(([name]) => name === 'href')?.[1].trim(), at);
    if ((this.size += part.data.length) > this.limit) {
      const message = `with each xop:Include filled in, the message is larger than ${this.limit} bytes; raise limit`;
      throw this.error('limit', message, at);
    }
    this.openAt = this.path.length;
    this.includes.push({ start: at.start, end: at.end, part });
  }

  endElement(_: string, at: Cursor): void {
    if (this.openAt === this.path.length) {
      this.includes.at(-1)!.end = at.end;
      this.openAt = 0;
    } else if (this.openAt === 0) this.held = 'content';
    this.path.pop();
  }

  /** Base64 that ran into its neighbour would be read as other bytes. */
  private hold(next: 'include' | 'content'): void {
    if (this.held === 'include' || (next === 'include' && this.held === 'content')) {
      const place = { ...this.place, path: `/${this.path.join('/')}` };
      throw messageError('syntax', 'an xop:Include must be all that its element holds', this.source, place);
    }
    this.held = next;
  }

  /** https://www.rfc-editor.org/rfc/rfc2392#section-2 */
  private partAt(href: string | undefined, at: Cursor): SoapAttachment {
    if (!href) throw this.error('syntax', 'the xop:Include has no href', at);
    if (!/^cid:./i.test(href))
      throw this.error('syntax', `the href of an xop:Include is a cid: URL, not ${quote(href)}`, at);
    const written = href.slice('cid:'.length);
    const decoded = written.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    // Some senders escape the header as well as the URL.
    const id = [decoded, written].map(bareId).find((candidate) => this.byId.has(candidate));
    const part = id === undefined ? undefined : this.byId.get(id);
    if (part) return part;
    const count = part === null ? 'several parts of the message have' : 'no part of the message has';
    throw this.error('syntax', `the xop:Include names ${quote(href)}, but ${count} that Content-ID`, at);
  }

  private error(code: 'syntax' | 'limit', message: string, { line, column }: Cursor): Error {
    const path = `/${this.path.slice(0, -1).join('/')}`;
    return messageError(code, message, this.source, { line, column, path });
  }
}
