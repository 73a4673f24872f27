import type { Binding } from '../decode/frames/binding';
import type { Child } from '../decode/frames/child';
import type { Frame } from '../decode/frames/frame';
import type { Keeper } from '../decode/frames/keeper';
import { joinText } from '../decode/frames/read-scalar';
import type { Receiver } from '../decode/frames/receiver';
import { type ChoiceValue, payloadOf } from '../metadata/item';
import { type ElementPlan, type Instance, TEXT_KIND, type XmlName } from '../metadata/plan';
import type { Cursor } from '../sax/core/sink';
import { append } from '../xml/append';
import { copyString } from '../xml/copy-string';
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from '../xml/namespaces';
import type { XmlAttribute } from '../xml/nodes';
import { type ChildNote, noteChild, noteInstance, spell } from './notes';
import { addPrefixes, typeOf } from './read-names';

const NO_PREFIXES: ReadonlyMap<string, string> = new Map();

/** Takes the notes of one document, and holds each until the instance that it belongs to is made. */
export class TypeKeeper implements Keeper {
  private readonly types = new Map<Binding, XmlName>();
  private readonly children = new Map<Binding, [ElementPlan, number, ChildNote][]>();

  openInstance(binding: Binding, receiver: Receiver, attributes: readonly XmlAttribute[], at: Cursor): void {
    const { plan } = binding;
    const isSubtype = typeof receiver !== 'function' && receiver.element.embed !== plan;
    const type = isSubtype || plan.discriminator ? undefined : typeOf(attributes, at);
    if (type && !plan.group.attributesByName.get('type')?.some(({ name }) => name!.uri === XSI_NAMESPACE))
      this.types.set(binding, type);
  }

  /** A type that the classes do not know may require what was skipped, so the element can no longer claim it. */
  skipped(binding: Binding): void {
    this.types.delete(binding);
  }

  /** Watches the frame of a scalar or of a nil element. */
  watch(
    frame: Frame,
    binding: Binding,
    child: Child,
    attributes: readonly XmlAttribute[],
    at: Cursor,
  ): Frame {
    const { element } = child;
    const { property, scalar } = element;
    const type = property.map || scalar?.cdata || scalar?.raw ? undefined : typeOf(attributes, at);
    const isSkipped = ([name]: XmlAttribute): boolean =>
      ![XSI_NAMESPACE, XMLNS_NAMESPACE].includes(at.scope.attributeUri(name));
    if (!type || attributes.some(isSkipped)) return frame;

    const { index } = child;
    let text = '';
    return {
      open: (name, inner, cursor) => frame.open(name, inner, cursor),
      text: (part, cursor) => {
        text = joinText(text, part, cursor);
        frame.text(part, cursor);
      },
      close: (end) => {
        frame.close(end);
        const held = binding.current(property);
        const item = index < 0 ? held : (held as unknown[] | undefined)?.[index];
        const value = item === undefined ? item : payloadOf(property, item);
        if (value === undefined) return;
        const { spelling, hasNames } = spell(element, value);
        append(this.children, binding, [
          element,
          index,
          hasNames
            ? { type, spelling, text: undefined, prefixes: NO_PREFIXES }
            : { type, spelling, text: copyString(text), prefixes: addPrefixes(text, end) ?? NO_PREFIXES },
        ]);
      },
    };
  }

  minds(value: unknown, at: Cursor): boolean {
    return addPrefixes(value, at) !== undefined;
  }

  finish(binding: Binding, instance: Instance, at: Cursor): void {
    const type = this.types.size > 0 ? this.types.get(binding) : undefined;
    const prefixes = prefixesOf(binding, at);
    if (type || prefixes) {
      const local = copyString(binding.position.local);
      noteInstance(binding.plan, instance, { type, local, prefixes: prefixes ?? NO_PREFIXES });
      this.types.delete(binding);
    }
    if (this.children.size === 0) return;
    for (const [element, index, note] of this.children.get(binding) ?? [])
      noteChild(element, instance, index, note);
    this.children.delete(binding);
  }
}

/** Those in an instance's own text and in its unmapped attributes. */
function prefixesOf(binding: Binding, at: Cursor): Map<string, string> | undefined {
  const { text, anyAttributes } = binding.plan.group;
  const content = text && binding.current(text);
  let found = addPrefixes(content, at);
  if (text?.isChoice && Array.isArray(content))
    for (const item of content as (ChoiceValue | undefined)[])
      if (item?.kind === TEXT_KIND) found = addPrefixes(item.value, at, found);
  const others = anyAttributes && binding.current(anyAttributes);
  if (others) for (const value of Object.values(others)) found = addPrefixes(value, at, found);
  return found;
}
