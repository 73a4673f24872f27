import type { ClassPlan, Instance, XmlName } from '../../metadata/plan';
import type { Site } from '../../write/derive/site';
import type { WriteContext } from '../../write/derive/write-context';
import type { Escaper } from '../../write/output/escape';
import { Unwritable } from '../../write/output/unwritable';
import { keptOf } from '../kept';
import { sliceOf, type SourceElement, type SourceText } from '../source-node';
import type { Spelling } from '../spelling';
import { holdsUnknown } from '../unknown-content';
import { checkKept } from './check-kept';
import type { EditContext } from './edits';
import { InstanceEditor } from './instance-editor';
import { relocate } from './relocate';

/** An entity that only the document it came from is sure to know. */
const OWN_ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s;&<]+;/;

/** A context in which an instance that was decoded with `preserve` brings its text along, into `home` or a new document. */
export function withReuse(
  plain: WriteContext,
  escaper: Escaper,
  home?: SourceText,
  spelling?: Spelling,
): WriteContext {
  const reuse = (instance: Instance, declared: ClassPlan, name: XmlName, site: Site): string | undefined => {
    const kept = keptOf(instance);
    if (!kept) return undefined;
    refuseRestyling(plain);

    // If there are issues, the caller writes the instance itself and so reports them.
    if (!checkKept({ ...site }, declared, name, plain, false).isEmpty) return undefined;

    const { element, plan } = kept;
    const copies = element.source === home || travelsAsItIs(element, escaper);
    const { edits } = new InstanceEditor(instance, kept, editContext(plain, escaper, home, copies));
    if (!edits.needsNewTags && relocate(instance, kept, edits, name, site, declared, spelling))
      return edits.textOf(element);
    if (!holdsUnknown(element, plan.group)) return undefined;
    throw new Unwritable(
      `<${element.name}> was preserved in ${element.uri || 'no namespace'} and cannot take its unknown content and comments into another; ` +
        'give the classes that namespace, or decode without preserve',
    );
  };
  return { ...plain, reuse, escaper };
}

/** Kept text stays as it is, so an option that would change all of it cannot hold. */
export function refuseRestyling({ omitsEmpty, isUnprefixed }: WriteContext): void {
  if (omitsEmpty || isUnprefixed)
    throw new Unwritable(
      `${omitsEmpty ? 'omitEmpty' : 'prefixes: false'} cannot change the text that preserve has kept; leave out one of them`,
    );
}

export function editContext(
  plain: WriteContext,
  escaper: Escaper,
  home: SourceText | undefined,
  copies: boolean,
): EditContext {
  // The check of the whole instance runs the rules, and warns of what is missing.
  const onMissing = plain.onMissing && (() => undefined);
  const writeSpelled = (spelling?: Spelling): WriteContext =>
    withReuse({ ...plain, validator: undefined, onMissing, needsArrays: true }, escaper, home, spelling);
  return {
    write: writeSpelled(),
    writeSpelled,
    escaper,
    copies,
  };
}

/** Whether an element's text means the same in another document. */
function travelsAsItIs({ source, start, end }: SourceElement, escaper: Escaper): boolean {
  if (source.hasDtd || start < 0) return false;
  const text = sliceOf(source, start, end);
  return !OWN_ENTITY.test(text) && escaper.canHold(text);
}
