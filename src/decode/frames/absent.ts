import { describeElement } from '../../errors/describe';
import type { Group, PropertyPlan, XmlName } from '../../metadata/plan';

/** An unknown element or attribute. */
export interface NearMiss {
  group: Group;
  isAttribute: boolean;
  local: string;
  uri: string;
  line: number;
}

/** Says what is missing, and if something much like it is there, how that differs. */
export function missingMessage(
  property: PropertyPlan,
  parentUri: string,
  unknown: readonly NearMiss[] = [],
): string {
  const isAttribute = property.role === 'attribute';
  const names = isAttribute ? [property.name!] : property.elements.map(({ name }) => name);
  const wanted = names.map((name) => ({ group: property.group, name, isAttribute }));
  for (let group = property.group; group.name; group = group.parent!)
    wanted.push({ group: group.parent!, name: group.name, isAttribute: false });

  const hints = wanted.flatMap(({ group, name, isAttribute: asAttribute }) =>
    unknown
      .filter((seen) => seen.group === group && seen.local.toLowerCase() === name.local.toLowerCase())
      .map((seen) => difference(seen, name, asAttribute, parentUri)),
  );
  return `${subject(property, names)} is missing${hints.length > 0 ? `; ${hints[0]}` : ''}`;
}

function subject({ role, group }: PropertyPlan, names: XmlName[]): string {
  if (role === 'attribute') return `the attribute ${names[0].local}`;
  if (role === 'text') return group.name ? `the element <${group.name.local}>` : 'the text';
  const listed = names.map(({ local }) => `<${local}>`).join(', ');
  return names.length === 1
    ? `the element ${listed}`
    : names.length === 0
      ? 'a child element'
      : `one of the elements ${listed}`;
}

function difference(seen: NearMiss, name: XmlName, isAttribute: boolean, parentUri: string): string {
  const found = `line ${seen.line} has ${seen.isAttribute ? `the attribute ${seen.local}` : describeElement(seen.local, undefined)}`;
  if (seen.isAttribute !== isAttribute)
    return `${found}, which ${seen.isAttribute ? '@XmlAttr' : '@XmlField'} would map`;
  if (seen.local !== name.local) return `${found}, but names are case-sensitive`;
  const within = (uri: string): string => (uri === '' ? 'no namespace' : `the namespace ${uri}`);
  return `${found} in ${within(seen.uri)}, but it is expected in ${within(name.uri ?? parentUri)}`;
}
