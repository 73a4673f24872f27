import type { Describe, Place, XmlIssueCode } from '../../errors/xml-issue';

/** An element in the document. Its paths are put together only when an issue needs them. */
export interface Position extends Place {
  readonly parent: Position | undefined;
  readonly local: string;
  /** Its number among the items of its name, from 1, or 0 if it is not in a list. */
  readonly nth: number;
  /** The part of a property path that leads to it, such as `lines[1]`; empty for a root or a wrapper. */
  propertyStep(): string;
}

/** The position of an element that is no property's value: a root, a record, a wrapper or one on the way to a record. */
export function plainPosition(
  parent: Position | undefined,
  local: string,
  { line, column }: Place,
  nth = 0,
): Position {
  return { parent, local, line, column, nth, propertyStep: noStep };
}

const noStep = (): string => '';

/** Once a path is past `length`, its start is left out. */
export function pathOf(position: Position | undefined, length = Infinity): string {
  let path = '';
  for (let at = position; at && path.length <= length; at = at.parent)
    path = `/${at.local}${at.nth > 0 ? `[${at.nth}]` : ''}${path}`;
  return path;
}

/** The property path of an element, or of a property below it. */
export function propertyPathOf(position: Position | undefined, length: number, last = ''): string {
  let path = last;
  for (let at = position; at && path.length <= length; at = at.parent) {
    const step = at.propertyStep();
    path = step && path ? `${step}.${path}` : step || path;
  }
  return path;
}

/** Describes an issue of an element that is no property's value. */
export function aboutElement(position: Position, code: XmlIssueCode, message: string, below = ''): Describe {
  return (length) => ({ code, message, path: pathOf(position, length) + below, property: '' });
}
