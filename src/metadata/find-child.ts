import { intern } from '../xml/intern';
import { matchName } from './match-name';
import { type Group, type Guesses, IN_TAG, type Sighting } from './plan';
import { sightingOf } from './sighting-of';

/**
 * What a group maps a child as, or with {@link IN_TAG} an attribute, if anything. Documents repeat themselves, so what came
 * at this place before is tried first.
 */
export function findChild(
  group: Group,
  place: Guesses,
  local: string,
  uri: string,
  parentUri: string,
): Sighting | undefined {
  const { next, other } = place;
  if (isOf(next, local, uri, parentUri)) return next;
  if (isOf(other, local, uri, parentUri)) return other;
  const found = search(group, local, uri, parentUri);
  if (found === undefined) return undefined;
  place.other = next;
  return (place.next = found);
}

export function isOf(sighting: Sighting | undefined, local: string, uri: string, parentUri: string): boolean {
  return (
    sighting !== undefined &&
    sighting.local === local &&
    sighting.uri === uri &&
    sighting.parentUri === parentUri
  );
}

function search(group: Group, local: string, uri: string, parentUri: string): Sighting | undefined {
  const isAttribute = parentUri === IN_TAG;
  const name = isAttribute ? `@${local}` : local;
  const known = group.sightings.get(name);
  if (isOf(known, local, uri, parentUri)) return known;
  const match = isAttribute
    ? matchName(group.attributesByName.get(local), uri, '')
    : matchName(group.childrenByName.get(local), uri, parentUri);
  if (!match) return undefined;
  // Only one for each name stays linked, so that ever new namespaces cannot fill the memory.
  if (known) known.parentUri = known.next = known.other = known.first = undefined;
  // A name that is a slice would keep its document alive.
  const sighting = sightingOf(group, match, intern(local), uri, parentUri);
  group.sightings.set(intern(name), sighting);
  return sighting;
}
