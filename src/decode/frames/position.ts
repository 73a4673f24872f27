import type { Place, XmlIssueCode } from '../../errors/xml-issue';
import type { Describe } from '../warnings';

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

export function pathOf(position: Position | undefined): string {
  let path = '';
  for (let at = position; at; at = at.parent) path = `/${at.local}${at.nth > 0 ? `[${at.nth}]` : ''}${path}`;
  return path;
}

/** The property path of an element, or of a property below it. */
export function propertyPathOf(position: Position | undefined, last = ''): string {
  const steps = [last];
  for (let at = position; at; at = at.parent) steps.push(at.propertyStep());
  return steps.filter(Boolean).reverse().join('.');
}

/** Describes an issue of an element that is no property's value. */
export function aboutElement(position: Position, code: XmlIssueCode, message: string, below = ''): Describe {
  return () => ({ code, message, path: pathOf(position) + below, property: '' });
}
