import { matchLoosely } from '../sax/core/match-loosely';
import { matchName } from '../metadata/match-name';
import type { Group, Instance, PropertyPlan } from '../metadata/plan';
import { expandedName, localOf, prefixOf } from '../xml/names';
import {
  declarationName,
  declaredPrefix,
  isInstruction,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '../xml/namespaces';
import { setOwn } from '../xml/set-own';
import type { SourceElement } from './source-node';

/** An attribute of a kept element, and the property that took it. */
export interface SourceAttribute {
  name: string;
  value: string;
  uri: string;
  /** `local` or `{uri}local`. */
  key: string;
  property: PropertyPlan | undefined;
}

/** The attributes of a kept element, without its namespace declarations. */
export function sourceAttributes(element: SourceElement, group: Group | undefined): SourceAttribute[] {
  const { aliases, ignoresNamespaces = false } = element.spelling ?? {};
  return element.attributes
    .filter(([name]) => declaredPrefix(name) === undefined)
    .map(([name, value]) => {
      const local = localOf(name);
      const written = local === name ? '' : uriOf(prefixOf(name), element);
      const uri = written && (aliases?.get(written) ?? written);
      const named = group?.attributesByName.get(local);
      const property =
        matchName(named, uri, '') ??
        (uri === XSI_NAMESPACE ? undefined : matchLoosely(named, uri, ignoresNamespaces, aliases)) ??
        (isInstruction(uri, local) ? undefined : group?.anyAttributes);
      return { name, value, uri, key: expandedName(uri, local), property };
    });
}

function uriOf(prefix: string, element: SourceElement): string {
  const declaration = declarationName(prefix);
  for (let at: SourceElement | undefined = element; at; at = at.parent) {
    const found = at.attributes.find(([name]) => name === declaration);
    if (found) return found[1];
  }
  return prefix === 'xml' ? XML_NAMESPACE : '';
}

/** The attributes that a group has now: mapped ones with their values, and unknown ones as they were read. */
export function attributesOf(
  instance: Instance,
  group: Group,
  host: SourceElement | undefined,
): Record<string, unknown> {
  const unknown = host ? sourceAttributes(host, group).filter(({ property }) => !property) : [];
  const mapped = group.attributes.flatMap((property): [string, unknown][] =>
    property.kind === 'anyAttributes'
      ? Object.entries(instance[property.key] ?? {})
      : [[expandedName(property.name.uri!, property.name.local), instance[property.key]]],
  );
  const attrs: Record<string, unknown> = {};
  for (const [key, value] of [
    ...mapped,
    ...unknown.map(({ key, value }): [string, unknown] => [key, value]),
  ]) {
    if (value !== undefined && value !== null) setOwn(attrs, key, value);
  }
  return attrs;
}
