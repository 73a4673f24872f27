import type { Cursor } from '../../sax/core/sink';
import { isBlank } from '../../xml/characters';
import type { Child } from './child';
import type { Frame } from './frame';
import { isValue, type NoValue, readScalar } from './read-scalar';
import { TextFrame } from './text-frame';

/** The frame of an element whose text is a value. */
export function openScalar(child: Child): Frame {
  return new TextFrame((text, intruder, at) =>
    intruder === undefined
      ? giveScalar(child, text, at)
      : child.refuse('type', onlyText(child.local, intruder)),
  );
}

/** The frame of an element with `xsi:nil="true"`. */
export function openNil(child: Child): Frame {
  return new TextFrame((text, intruder) => {
    if (intruder !== undefined || !isBlank(text))
      child.refuse('type', `<${child.local}> is nil, but has content`);
    else if (child.element.nillable) child.give(null);
    else
      child.giveNothing(`<${child.local}> is nil, but needs a value; to read it as null, set nillable: true`);
  });
}

/** Converts the whole text of a scalar's element, and gives the value to its property. */
export function giveScalar(child: Child, text: string, at: Cursor, scalar = child.element.scalar!): void {
  giveRead(child, readScalar(scalar, text, at));
}

/** Gives what {@link readScalar} made of an element's text to its property, or reports it. */
export function giveRead(child: Child, read: unknown): void {
  if (isValue(read)) return child.give(read);
  const complaint = (read as NoValue | undefined)?.complaint;
  if (complaint === undefined) child.giveNothing(`<${child.local}> is empty, but needs a value`);
  else child.refuse('type', complaint);
}

export function onlyText(local: string, intruder: string): string {
  return (
    `<${local}> should hold only text, but has the element <${intruder}>; ` +
    `embed a class for it, map <${intruder}> with { wrapper: '${local}' }, or take the markup as a string with { raw: true }`
  );
}
