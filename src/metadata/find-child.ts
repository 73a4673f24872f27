import { matchName } from './match-name';
import { type ElementPlan, type Group, isGroup, Shortcut, type Sighting } from './plan';

/** What a group maps a child as, if anything. Documents repeat themselves, so what followed `previous` before is tried first. */
export function findChild(
  group: Group,
  previous: Sighting | undefined,
  local: string,
  uri: string,
  parentUri: string,
): Sighting | undefined {
  const next = previous === undefined ? group.first : previous.next;
  if (next !== undefined && next.local === local && next.uri === uri && next.parentUri === parentUri)
    return next;
  const found = search(group, local, uri, parentUri);
  if (found === undefined) return undefined;
  return previous === undefined ? (group.first = found) : (previous.next = found);
}

function search(group: Group, local: string, uri: string, parentUri: string): Sighting | undefined {
  const known = group.sightings.get(local);
  if (known !== undefined && known.uri === uri && known.parentUri === parentUri) return known;
  const match = matchName(group.childrenByName.get(local), uri, parentUri);
  if (!match) return undefined;
  const element = isGroup(match) ? undefined : match;
  const sighting: Sighting = {
    local,
    uri,
    parentUri,
    next: undefined,
    shortcut: element && !group.text ? shortcutTo(element) : Shortcut.none,
    property: element?.property,
    scalar: element?.scalar,
    embed: element?.embed,
    element,
    wrapper: isGroup(match) ? match : undefined,
  };
  // One for each name, used again, so that ever new namespaces cannot fill the memory.
  if (known) return Object.assign(known, sighting);
  group.sightings.set(local, sighting);
  return sighting;
}

function shortcutTo({ property, scalar, embed, escaped }: ElementPlan): Shortcut {
  if (!embed) return property.map || scalar!.raw ? Shortcut.none : Shortcut.scalar;
  if (property.map || escaped || embed.isAbstract || embed.discriminator) return Shortcut.none;
  return embed.group.text?.scalar?.raw === false ? Shortcut.instanceWithText : Shortcut.instance;
}
