import { ownPath, takesChildren } from '../../metadata/kinds';
import { ANY_NAME, type PropertyPlan } from '../../metadata/plan';
import { type Hint, describeHint } from '../hints/hint';
import type { Gathered } from './gathered';
import type { Position } from './position';

/** Says what is missing, and if something much like it is there, how that differs. */
export function missingMessage(property: PropertyPlan, hint: Hint | undefined): string {
  return `${subject(property)} is missing${hint ? `; ${describeHint(hint)}` : ''}`;
}

function subject(property: PropertyPlan): string {
  const { group, elements } = property;
  if (property.kind === 'attribute') return `the attribute ${property.name.local}`;
  if (property.kind === 'text') return group.name ? `the element <${group.name.local}>` : 'the text';
  const names = elements.filter(({ name }) => name.local !== ANY_NAME).map(({ name }) => `<${name.local}>`);
  if (names.length === 0) return takesChildren(property) ? 'a child element' : property.label;
  return `${names.length === 1 ? 'the element' : 'one of the elements'} ${names.join(', ')}`;
}

/** The innermost element that is there on the way to a property, and the rest of the way. */
export function whereAbsent(
  gathered: Gathered,
  property: PropertyPlan | undefined,
): { at: Position; path: string } {
  let path = ownPath(property);
  for (let group = property?.group; group?.name; group = group.parent) {
    const wrapper = gathered.wrapper(group);
    if (wrapper) return { at: wrapper.at, path };
    path = `/${group.name.local}${path}`;
  }
  return { at: gathered.position, path };
}
