import type { ElementPlan, XmlName } from '../../metadata/plan';
import { formatScalar } from '../../write/derive/format-value';
import type { KeptTypes, Site } from '../../write/derive/site';
import type { ElementStep } from '../../write/derive/steps';
import { StartTag } from '../../write/namespaces/start-tag';
import { createAttributeName, type Output } from '../../write/output/output';
import { XSI_NAMESPACE } from '../../xml/namespaces';

/** What an element said beside its value. */
export interface Note {
  type: XmlName | undefined;
  prefixes: ReadonlyMap<string, string> | undefined;
}

/** The note of a child that is no instance. Its type may allow few values, so it holds only for the one that was read. */
export interface ChildNote extends Note {
  type: XmlName;
  /** What {@link canonical} gave for that value. */
  value: string | null;
  /** As it was read, since the type may have a pattern that the converter's spelling fails. */
  text: string | undefined;
}

/** The notes of one instance's element and of its children. */
export class InstanceNotes implements Note, KeptTypes {
  type: XmlName | undefined = undefined;
  prefixes: Note['prefixes'] = undefined;
  /** An element of another name may have another type, so the type is written only under this one. */
  local = '';
  /** By the child's place in its list, or -1. */
  readonly children = new Map<ElementPlan, Map<number, ChildNote>>();

  startTag(local: string, tag: StartTag): XmlName | undefined {
    declare(this, tag);
    return local === this.local ? this.type : undefined;
  }

  writeChild(out: Output, step: ElementStep, value: unknown, index: number, site: Site): boolean {
    const note = this.children.get(step.plan)?.get(index);
    if (!note || note.value !== canonical(step.plan, value).text) return false;
    writeNoted(note, out, step, value, site);
    return true;
  }
}

function writeNoted(
  note: ChildNote,
  out: Output,
  { name, plan }: ElementStep,
  value: unknown,
  site: Site,
): void {
  const start = new StartTag(site.scope);
  declare(note, start);
  const attributes = [['type', start.qualify(note.type.uri!, note.type.local, note.type.prefix)]];
  if (value === null) attributes.push(['nil', 'true']);
  const names = attributes.map(([local]) => createAttributeName(start.attributeName(XSI_NAMESPACE, local)));
  const text = value === null ? '' : (note.text ?? formatScalar(plan.scalar!, value, start));
  const tag = name.finish(start, site.uri);
  out.open(tag);
  try {
    attributes.forEach(([, given], i) => out.attribute(names[i], given));
    if (text !== '') out.text(text);
  } finally {
    out.close(tag);
  }
}

/** A text that is equal for equal values, and whether the value holds names, whose prefixes the writer has to choose. */
export function canonical(
  { scalar }: ElementPlan,
  value: unknown,
): { text: string | null; hasNames: boolean } {
  if (value === null) return { text: null, hasNames: false };
  let hasNames = false;
  const text = scalar!.converter.format(value, {
    qualify(uri, local) {
      hasNames = true;
      return `{${uri}}${local}`;
    },
  });
  return { text, hasNames };
}

/** It comes before any name of the tag is made, so those take other prefixes where they have to. */
function declare({ prefixes }: Note, tag: StartTag): void {
  for (const [prefix, uri] of prefixes ?? []) tag.declare(prefix, uri);
}
