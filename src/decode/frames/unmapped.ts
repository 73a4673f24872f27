import { quote } from '../../errors/describe';
import type { ElementPlan, Group, PropertyPlan } from '../../metadata/plan';
import { matchLoosely } from '../../sax/core/match-loosely';
import type { Cursor } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import { bindAttributes } from './attributes';
import type { Binding, OpenGroup } from './binding';
import { describeHint } from '../hints/hint';
import { textHint } from '../hints/content-hints';
import { type Frame, SKIP } from './frame';
import { plainPosition, type Position } from './position';

/** What maps a child that no name of its group matches exactly. */
export function findLoosely({ binding, group }: OpenGroup, at: Cursor): ElementPlan | Group | undefined {
  const found = matchLoosely(
    group.childrenByName.get(at.scope.local),
    at.scope.uri,
    binding.context.ignoresNamespaces,
    at.scope.aliases,
  );
  if (found) return found;
  if (group.text?.kind === 'text' && group.anyElements && group.anyElements.kind !== 'map')
    binding.reporter.notePartedText(group.text);
  return undefined;
}

/** Takes the first text of an element whose text nothing maps. */
export function skipText({ binding, group, position }: OpenGroup, raw: string): void {
  const { reporter } = binding;
  const text = trim(raw);
  const hint = textHint(binding, group, position.local, text);
  if (hint) reporter.note([hint]);
  if (reporter.tellsUnknown)
    reporter.unknown(`the text ${quote(text)}`, hint && describeHint(hint), position, '');
}

/** Takes the attributes of an element that has no class. */
export function skipAttributes(
  binding: Binding,
  attributes: readonly XmlAttribute[],
  element: Position,
  at: Cursor,
): void {
  if (binding.reporter.tellsUnknown) bindAttributes(binding, undefined, attributes, element, at);
}

/** Reports a second element for a property that takes one, and tells whether it is read in place of the first. */
export function takesRepeated(parent: OpenGroup, property: PropertyPlan, at: Cursor): boolean {
  const { binding, position } = parent;
  const place = plainPosition(position, at.scope.local, at);
  const replaces = binding.context.repeated === 'last';
  if (replaces) binding.reporter.repeated(property, `<${place.local}> may occur only once`, place, '');
  else skipRepeated(parent, property, at);
  return replaces;
}

/** The frame of a second element for a property that takes one. */
export function skipRepeated(
  { binding, position }: OpenGroup,
  property: PropertyPlan,
  at: Cursor,
  isWrapper = false,
): Frame {
  const { local } = at.scope;
  const first = binding.placeOf(property)?.local ?? local;
  let message = `<${local}> may occur only once`;
  if (!isWrapper && property.elements.length !== 1)
    message = `<${local}> is a second element where only one may be chosen`;
  else if (!isWrapper && first !== local)
    message = `<${first}> and <${local}> are both names of ${property.label}, which takes only one`;
  else if (!isWrapper && property.kind !== 'choice' && (binding.context.repeated ?? 'error') === 'error')
    message += `; to read them all, make ${property.label} a list`;
  binding.reporter.repeated(property, message, plainPosition(position, local, at), '');
  return SKIP;
}
