import type { ClassPlan, Instance } from '../metadata/plan';
import { DECLARATION, editDocument } from '../preserve/edit/edit-document';
import { keptOf } from '../preserve/kept';
import { sliceOf, type SourceElement } from '../preserve/source-node';
import type { WriteContext } from '../write/derive/write-context';
import type { RenderOptions } from '../write/options';
import { Escaper, isLegacyEncoding } from '../write/output/escape';
import { firstTagName, withEndTags, withReferences } from '../write/output/restyle';
import { reportingUnwritable } from '../write/output/unwritable';
import { requireCharset } from './charset';
import type { Document } from './document';

/** Finds a DOCTYPE up to its internal subset, and steps over what may only mention one. */
const DOCTYPE = /<!--[^]*?-->|<\?[^]*?\?>|(<!DOCTYPE(?:"[^"]*"|'[^']*'|[^"'[>])*)/gi;

/** The edited text of a document that was decoded with `preserve`, in the form that the options ask for. */
export function writeKept(
  instance: Instance,
  plan: ClassPlan,
  context: WriteContext,
  options: RenderOptions,
  document: Document,
): string | undefined {
  const { encoding, declaration = true, selfClosing = true } = options;
  // With an encoding, the edits are made in Unicode, and old and new text then get their references alike.
  const edited = editDocument(
    instance,
    plan,
    context,
    encoding ? { declaration: declaration && {} } : options,
  );
  const isAsItIs = !encoding && selfClosing && !options.doctype && !options.prolog;
  if (edited === undefined || isAsItIs) return edited;

  const { element } = keptOf(instance)!;
  const own = DECLARATION.exec(edited)![0];
  const kept = sliceOf(element.source, 0, element.start).replace(DECLARATION, '');
  const before = declaration ? kept : kept.trimStart();
  const body = edited.slice(own.length + before.length);
  const head = !encoding
    ? own
    : declaration === true
      ? declare(element, encoding)
      : document.declaration.trimEnd();
  const escaper =
    !encoding && declaration === true
      ? new Escaper(isLegacyEncoding(element.source.encoding))
      : document.writer.escaper;

  return reportingUnwritable(() => {
    const newline = /\r?\n/.exec(before)?.[0] ?? '';
    const added = document.prolog.filter((node) => !before.includes(node));
    escaper.literal(added.join('') + (document.externalId ?? ''));
    const typed = withDoctype(before, firstTagName(body)!, document.externalId, newline);
    const prolog =
      added.map((node) => (own.includes('<') ? newline + node : node + newline)).join('') + typed;
    const content = selfClosing ? body : withEndTags(body);
    return head + (encoding ? escaper.literal(prolog) + withReferences(content, escaper) : prolog + content);
  });
}

/** The document's own declaration, changed only if it names another encoding. */
function declare({ source, start }: SourceElement, encoding: string): string {
  const { label } = requireCharset(encoding);
  const own = DECLARATION.exec(sliceOf(source, 0, start))![0].trimStart();
  if ((source.encoding ?? 'UTF-8').toUpperCase() === label.toUpperCase())
    return (label === 'UTF-8' ? source.byteOrderMark : '') + own;
  if (source.encoding !== undefined) return own.replace(/(encoding\s*=\s*["'])[^"']*/, `$1${label}`);
  const version = /version\s*=\s*["'][^"']*["']/;
  return (version.test(own) ? own : '<?xml version="1.0"?>').replace(version, `$& encoding="${label}"`);
}

/** The internal subset stays, because the text may use its entities. */
function withDoctype(before: string, name: string, externalId: string | undefined, newline: string): string {
  if (externalId === undefined) return before;
  const start = `<!DOCTYPE ${name}${externalId}`;
  for (const { 1: own, index } of before.matchAll(DOCTYPE)) {
    if (own) return before.slice(0, index) + start + before.slice(index + own.trimEnd().length);
  }
  return `${before}${start}>${newline}`;
}
