import { quote, shortenName } from '../../errors/describe';
import { type Dictionary, hasEntry, setEntry } from '../../metadata/dictionary';
import { createGroup } from '../../metadata/groups';
import type { ElementPlan, MapProperty, Part } from '../../metadata/plan';
import { collect } from '../../metadata/traverse';
import type { Cursor } from '../../sax/core/sink';
import { isBlank } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import type { Binding, OpenGroup } from '../frames/binding';
import { Child } from '../frames/child';
import { ClosingFrame } from '../frames/closing-frame';
import { type Frame, frameOf, SKIP } from '../frames/frame';
import type { Position } from '../frames/position';
import { giveScalar } from '../frames/scalar';
import { SkippedFrame } from '../frames/skipped-frame';
import { skipAttributes, skipText } from '../frames/unmapped';
import { withoutChild } from './discriminate';
import { lookAhead } from './lookahead-frame';
import { attributeOf, describePart, namesChild, stepOfPart } from './part';

/** Gives the frame of an element that holds a scalar or an instance. */
export type OpenValue = (
  binding: Binding,
  child: Child,
  attributes: readonly XmlAttribute[],
  at: Cursor,
) => Frame;

const MAPS_NOTHING = createGroup();

/** The element or attribute that holds an entry's value. It keeps the value until the entry closes. */
class EntryValue extends Child {
  step = '';
  value: unknown;

  override propertyStep(): string {
    return this.step;
  }

  override give(value: unknown): void {
    this.value = value;
  }

  override giveNothing(why: string): void {
    if (!this.element.property.absence.isDeclared)
      this.refuse('type', why.replace(/^<@(.*?)>/, 'the attribute $1'));
  }
}

/** The frame of one entry of an `@XmlMap`. */
export function openEntry(
  { binding, position }: OpenGroup,
  property: MapProperty,
  attributes: readonly XmlAttribute[],
  cursor: Cursor,
  openValue: OpenValue,
): Frame {
  const { context } = binding;
  const {
    map,
    elements: [element],
  } = property;
  const keyPart = map.key;
  const cell = binding.cellOf(property);
  const entry = new EntryValue(binding, cell).moveTo(position, element, cursor.scope.local, cursor);
  if (keyPart) entry.nth = cell.countElement(element);
  const keyAttribute = attributeOf(keyPart, attributes);

  const decide = (key: string | undefined, at: Cursor): Frame => {
    entry.step = property.key + (key === undefined ? '' : `.${shortenName(key)}`);
    if (key === undefined) return missing(binding, entry, keyPart!, 'key');
    if (!isWanted(binding, entry, key)) return SKIP;
    const isMapped = keyPart && !map.value && mapsItself(element, keyPart);
    const own = isMapped ? attributes : attributes.filter((other) => other !== keyAttribute);
    const { uri } = at.scope;
    const frame = openContent(binding, entry, map.value, own, at, openValue);
    const content =
      keyPart && !keyPart.isAttribute && !isMapped ? withoutChild(context, keyPart, uri, frame) : frame;
    return new ClosingFrame(content, () => store(binding, entry, key));
  };
  if (!keyPart) return decide(cursor.scope.local, cursor);
  return keyPart.isAttribute
    ? decide(keyAttribute?.[1], cursor)
    : lookAhead(context, keyPart, cursor, decide);
}

/** Whether the class of the values has a property for the key too. */
function mapsItself({ embed }: ElementPlan, { isAttribute, name }: Part): boolean {
  if (!embed) return false;
  return (isAttribute ? embed.group.attributesByName : embed.group.childrenByName).has(name.local);
}

function isWanted(binding: Binding, entry: EntryValue, key: string): boolean {
  const { property } = entry.element;
  const { repeated } = binding.context;
  if (
    !binding.has(property) ||
    !hasEntry(binding.current(property) as Dictionary, key) ||
    repeated === 'last'
  )
    return true;
  if (repeated !== 'first')
    binding.reporter.fail(
      property,
      'repeated',
      `the key ${quote(key)} may occur only once; to keep one, set repeated: 'first' or 'last'`,
      entry,
    );
  return false;
}

function missing(binding: Binding, entry: EntryValue, part: Part, what: string): Frame {
  const at: Position = {
    parent: entry,
    local: stepOfPart(part),
    line: entry.line,
    column: entry.column,
    nth: 0,
    propertyStep: () => '',
  };
  binding.reporter.fail(
    entry.element.property,
    'missing',
    `${describePart(part)} is missing, which holds the entry's ${what}`,
    at,
  );
  return SKIP;
}

function store(binding: Binding, entry: EntryValue, key: string): void {
  const { property } = entry.element;
  if (entry.value === undefined) return;
  if (!binding.has(property)) binding.add(property, collect(property, []), entry.parent);
  setEntry(binding.current(property) as Dictionary, key, entry.value);
  binding.context.recorder?.mark(entry.element);
}

/** The frame of an entry's element, which leaves the value in `entry`. */
function openContent(
  binding: Binding,
  entry: EntryValue,
  part: Part | undefined,
  attributes: readonly XmlAttribute[],
  at: Cursor,
  openValue: OpenValue,
): Frame {
  const { element } = entry;
  if (!part) return openValue(binding, entry, attributes, at);

  const parent: OpenGroup = { binding, group: MAPS_NOTHING, position: entry, uri: at.scope.uri };
  const attribute = attributeOf(part, attributes);
  skipAttributes(
    binding,
    attributes.filter((other) => other !== attribute),
    entry,
    at,
  );
  const cell = binding.cellOf(element.property);
  let holder: EntryValue | undefined;
  const holderAt = (cursor: Cursor): EntryValue => {
    holder = new EntryValue(binding, cell).moveTo(entry, element, stepOfPart(part), cursor);
    return holder;
  };
  if (attribute) giveScalar(holderAt(at), attribute[1], at);
  return frameOf({
    open: (_, own, cursor) => {
      if (!namesChild(part, cursor.scope, parent.uri, binding.context))
        return new SkippedFrame(parent, own, cursor);
      if (!holder) return openValue(binding, holderAt(cursor), own, cursor);
      binding.reporter.fail(
        element.property,
        'repeated',
        `<${part.name.local}> may occur only once in an entry`,
        holder,
      );
      return SKIP;
    },
    text: (text) => void (isBlank(text) || skipText(parent, text)),
    close: () => {
      if (holder) entry.value = holder.value;
      else if (!element.property.absence.isDeclared) missing(binding, entry, part, 'value');
    },
  });
}
