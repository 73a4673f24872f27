import { quote } from '../../errors/describe';
import { MAX_ISSUES } from '../../errors/issue-list';
import { XmlLimitError, XmlSyntaxError } from '../../errors/xml-error';
import type { XmlIssue } from '../../errors/xml-issue';
import { resolveLimits } from '../../input/limits';
import type { ReadOptions, XmlInput } from '../../input/read-options';
import { explain } from '../document/explain';
import { findIssues } from '../document/find-issues';
import { schemaIssue } from '../document/schema-issue';
import type { Diagnostic } from '../libxml/diagnostics';
import { DOCUMENT, type Engine } from '../libxml/engine';
import { DtdParts } from './dtd-parts';
import { OwnDtdTranscript } from './own-dtd-transcript';

/** libxml2 reads a content model by recursion, and nothing guards its small stack. */
const MAX_DEPTH = 500;

/** Checks a document against the DTD in its DOCTYPE. */
export function checkOwnDtd(engine: Engine, input: XmlInput, options: ReadOptions): XmlIssue[] {
  const parts = new DtdParts(options);
  const limits = resolveLimits(options.limits);
  const read: ReadOptions = {
    ...options,
    limits: { ...limits, depth: Math.min(limits.depth, MAX_DEPTH) },
    resolveExternal: parts.resolve,
    // An undeclared entity can be well-formed, but is never valid.
    unknownEntity: options.unknownEntity ?? 'error',
    // libxml2 adds them, and sees whether a standalone document may have them.
    defaultAttributes: false,
  };
  const transcript = new OwnDtdTranscript();
  try {
    transcript.read(input, read, false);
  } catch (error) {
    if (error instanceof XmlLimitError && limits.depth >= MAX_DEPTH && error.message.endsWith('limits.depth'))
      return [
        { ...error.issues[0], message: `libxml2 cannot check nesting deeper than ${MAX_DEPTH} levels` },
      ];
    // Once a part is unread, the faults that follow may be only symptoms.
    if (!(error instanceof XmlSyntaxError && transcript.declared && parts.unread)) throw error;
  }
  const { declared, outline } = transcript;
  if (!declared)
    return [
      schemaIssue('the document has no DOCTYPE to check it against', outline.placeOf(0), outline.pathOf(0)),
    ];
  if (parts.unread) {
    const why = options.resolveExternal
      ? 'which resolveExternal did not give'
      : 'which is never read without the resolveExternal option';
    return [schemaIssue(`the DTD needs ${quote(parts.unread.systemId)}, ${why}`, declared)];
  }

  const subset = declared.systemId === undefined ? '' : `SYSTEM ${literal(declared.systemId)}`;
  const declarations = `<!DOCTYPE ${declared.name} ${subset} [${declared.internalSubset ?? ''}]>`;
  const prolog =
    (transcript.isStandalone ? '<?xml version="1.0" standalone="yes"?>' : '') +
    parts.withNames(declarations, options.base ?? options.source).replaceAll('\n', ' ');
  const files = parts.files();

  let inDtd: Diagnostic[] = [];
  const isInContent = ({ file, line }: Diagnostic): boolean => file === DOCUMENT && line > 1;
  const issues = findIssues(transcript, (root) => {
    const all = engine.checkDtd(prolog + root, files);
    inDtd = all.filter((diagnostic) => !isInContent(diagnostic));
    return all.filter(isInContent);
  });
  const dtdIssues = inDtd.map(({ message, file, line }) => {
    const part = parts.named(file);
    const where = part ? ` (in ${quote(part.request.systemId)}, line ${line})` : '';
    return schemaIssue(`in the DTD, ${explain(message).message}${where}`, declared);
  });
  return [...dtdIssues, ...issues].slice(0, MAX_ISSUES);
}

function literal(text: string): string {
  return text.includes('"') ? `'${text}'` : `"${text}"`;
}
