import type { ClassPlan, Instance } from '../../metadata/plan';
import { rootOf } from '../../metadata/root-of';
import { childSite, documentSite } from '../../write/derive/site';
import type { WriteContext } from '../../write/derive/write-context';
import type { RenderOptions } from '../../write/options';
import { createDocumentWriter } from '../../write/output/document-writer';
import { Escaper, isLegacyEncoding } from '../../write/output/escape';
import { reportingUnwritable } from '../../write/output/unwritable';
import { keptOf } from '../kept';
import { sliceOf } from '../source-node';
import { checkKept } from './check-kept';
import type { Edits } from './edits';
import { InstanceEditor } from './instance-editor';
import { editContext, refuseRestyling } from './reuse';
import { scopeIn } from './tag-edit';

export const DECLARATION = /^\uFEFF?(?:\s*<\?xml\s[^>]*>)?/;

/** The text of a whole document that was decoded with `preserve`, with the instance's changes made to it. */
export function editDocument(
  instance: Instance,
  plan: ClassPlan,
  context: WriteContext,
  { declaration = true }: RenderOptions,
): string | undefined {
  const kept = keptOf(instance);
  if (!kept || kept.element.parent || kept.element.source.isRecord) return undefined;
  reportingUnwritable(() => refuseRestyling(context));
  const { element } = kept;
  const { source } = element;
  const replaced = declaration === true ? undefined : createDocumentWriter({ declaration });
  const escaper = replaced?.writer.escaper ?? new Escaper(isLegacyEncoding(source.encoding));
  const copies = !replaced || escaper.canHold(source.text);

  const check = (isEdited: boolean): void => {
    const declared = rootOf(instance, plan);
    const { name } = declared.root!;
    const site = childSite(documentSite(scopeIn(element)), name.local, instance);
    checkKept(site, declared, name, context, isEdited).throwIfAny();
  };
  let edits: Edits;
  try {
    ({ edits } = reportingUnwritable(
      () => new InstanceEditor(instance, kept, editContext(context, escaper, source, copies)),
    ));
  } catch (error) {
    check(false);
    throw error;
  }
  if (!edits.isEmpty || context.validator) check(true);
  if (edits.needsNewTags) return undefined;

  return reportingUnwritable(() => {
    const before = source.byteOrderMark + sliceOf(source, 0, element.start);
    const after = sliceOf(source, element.end, Infinity);
    if (!replaced) return before + edits.textOf(element) + after;
    const rest = before.replace(DECLARATION, '');
    return (
      replaced.prolog +
      escaper.literal(declaration ? rest : rest.trimStart()) +
      edits.textOf(element) +
      escaper.literal(after)
    );
  });
}
