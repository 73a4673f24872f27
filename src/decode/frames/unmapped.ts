import { quote } from '../../errors/describe';
import type { ElementPlan, Group, PropertyPlan } from '../../metadata/plan';
import { matchLoosely } from '../../sax/core/match-loosely';
import type { Cursor } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import { bindAttributes } from './attributes';
import type { Binding } from './binding';
import { describeClue } from './clue';
import { textClue } from './content-clues';
import { type Frame, SKIP } from './frame';
import { plainPosition, type Position } from './position';
import { SkippedFrame } from './skipped-frame';

/** An open element whose children a group maps. */
export interface Host {
  readonly binding: Binding;
  readonly group: Group;
  readonly position: Position;
  readonly uri: string;
}

/** What maps a child that no name of its group matches exactly. */
export function findLoosely({ binding, group }: Host, at: Cursor): ElementPlan | Group | undefined {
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

/** The frame of a child that nothing maps. */
export function skipUnknown(
  { binding, group, position, uri }: Host,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Frame {
  return new SkippedFrame(binding, group, position, uri, attributes, at);
}

/** Takes the first text of an element whose text nothing maps. */
export function skipText({ binding, group, position }: Host, raw: string): void {
  const { reporter } = binding;
  const text = trim(raw);
  const clue = textClue(binding, group, position.local, text);
  if (clue) reporter.note([clue]);
  if (reporter.tellsUnknown)
    reporter.unknown(`the text ${quote(text)}`, clue && describeClue(clue), position, '');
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
export function takesRepeated(host: Host, property: PropertyPlan, at: Cursor): boolean {
  const { binding, position } = host;
  const { local } = at.scope;
  const replaces = binding.context.repeated === 'last';
  if (replaces)
    binding.reporter.repeated(
      property,
      `<${local}> may occur only once`,
      plainPosition(position, local, at),
      '',
    );
  else skipRepeated(host, property, at);
  return replaces;
}

/** The frame of a second element for a property that takes one. */
export function skipRepeated(
  { binding, position }: Host,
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
