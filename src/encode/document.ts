import type { RenderOptions } from '../write/options';
import { createDocumentWriter } from '../write/output/document-writer';
import { firstTagName } from '../write/output/restyle';
import type { TextWriter } from '../write/output/text-writer';
import { requireCharset } from './charset';
import { externalIdOf, prologOf } from './prolog';

/** A document that is being written, with its options checked. */
export interface Document {
  writer: TextWriter;
  /** The XML declaration, if there is one. */
  declaration: string;
  /** The comments and instructions that follow it. */
  prolog: string[];
  /** What follows the name in the DOCTYPE, if there is one. */
  externalId: string | undefined;
  /** Puts all of these before the writer's first text. The DOCTYPE takes the root's name, with its prefix, from there. */
  withHead: (text: string) => string;
}

export function startDocument(options: RenderOptions): Document {
  const charset = options.encoding === undefined ? undefined : requireCharset(options.encoding);
  const { prolog: declaration, writer } = createDocumentWriter(options, charset);
  const prolog = prologOf(options.prolog, writer.escaper);
  const externalId = externalIdOf(options.doctype, writer.escaper);
  const withHead = (text: string): string => {
    const lines =
      externalId === undefined ? prolog : [...prolog, `<!DOCTYPE ${firstTagName(text)}${externalId}>`];
    return lines.reduce((head, line) => head + line + (options.indent ? '\n' : ''), declaration) + text;
  };
  return { writer, declaration, prolog, externalId, withHead };
}
