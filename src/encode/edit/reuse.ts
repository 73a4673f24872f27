import type { ClassPlan, Instance, XmlName } from '../../metadata/plan';
import { keptOf } from '../../preserve/kept';
import { sliceOf, type SourceText } from '../../preserve/source-node';
import type { WriteContext } from '../derive/element-writer';
import { InstanceWriter } from '../derive/instance-writer';
import type { Site } from '../derive/site';
import { typeAttribute } from '../derive/type-attribute';
import { writeRoot } from '../derive/write-root';
import type { EncodeOptions } from '../options';
import { Escaper, isLegacyEncoding } from '../output/escape';
import { TextWriter } from '../output/text-writer';
import { reportingUnwritable } from '../output/unwritable';
import type { Edits } from './edits';
import { InstanceEditor } from './instance-editor';
import { relocate } from './relocate';

/** An entity that only the document it came from is sure to know. */
const OWN_ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s;&<]+;/;
const UNICODE = new Escaper(false);

/** The text of a whole document that was decoded with `preserve`, with the instance's changes made to it. */
export function editDocument(
  instance: Instance,
  plan: ClassPlan,
  context: WriteContext,
  options: EncodeOptions,
): string | undefined {
  const kept = keptOf(instance);
  if (!kept || kept.element.parent || kept.element.source.isRecord) return undefined;
  const { element } = kept;
  const { source } = element;
  const escaper = new Escaper(isLegacyEncoding(source.encoding));

  // Writing it once for nothing finds every issue with its path, which the editor cannot give.
  const check = (): void =>
    writeRoot(instance, plan, new TextWriter(UNICODE), { ...context, needsArrays: true });
  let edits: Edits;
  try {
    ({ edits } = reportingUnwritable(
      () => new InstanceEditor(instance, kept, editingContext(context, escaper, source), escaper),
    ));
  } catch (error) {
    check();
    throw error;
  }
  if (!edits.isEmpty || context.validator) check();
  if (edits.needsNewTags) return undefined;
  const prolog = source.byteOrderMark + sliceOf(source, 0, element.start);
  return (
    (options.declaration === false ? prolog.replace(/^\uFEFF?\s*(?:<\?xml\s[^>]*>\s*)?/, '') : prolog) +
    reportingUnwritable(() => edits.textOf(element)) +
    sliceOf(source, element.end, Infinity)
  );
}

/** A context in which an instance that was decoded with `preserve` brings its text along, into `home` or a new document. */
export function withReuse(plain: WriteContext, escaper: Escaper, home?: SourceText): WriteContext {
  const reuse = (instance: Instance, declared: ClassPlan, name: XmlName, site: Site): string | undefined => {
    const kept = keptOf(instance);
    if (!kept) return undefined;
    const { source } = kept.element;
    const isAway = source !== home;
    if (isAway && source.hasDoctype) return undefined;

    // If there are issues, the caller writes the instance itself and so reports them.
    const check = new InstanceWriter(new TextWriter(UNICODE), { ...plain, needsArrays: true });
    check.writeInstance({ ...site }, declared, name);
    if (!check.issues.isEmpty) return undefined;

    const { edits } = new InstanceEditor(instance, kept, editingContext(plain, escaper, home), escaper);
    if (
      edits.needsNewTags ||
      !relocate(kept, edits, name, site, typeAttribute(kept.plan, declared) !== undefined)
    )
      return undefined;
    const text = edits.textOf(kept.element);
    return isAway && (OWN_ENTITY.test(text) || (escaper.isAsciiOnly && /[^\0-\x7F]/.test(text)))
      ? undefined
      : text;
  };
  return { ...plain, reuse };
}

function editingContext(context: WriteContext, escaper: Escaper, home: SourceText | undefined): WriteContext {
  return withReuse({ ...context, validator: undefined, needsArrays: true }, escaper, home);
}
