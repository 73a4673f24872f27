import { matchName } from '../../metadata/match-name';
import {
  type AttributeProperty,
  type ElementPlan,
  type Group,
  isGroup,
  type TextProperty,
} from '../../metadata/plan';
import { countCached } from '../../xml/cache';
import { intern } from '../../xml/intern';
import { type Guesses, IN_TAG, isExpected, type Match, type MatchTable, Shortcut, tableOf } from './match';
import { plainnessOf } from './plainness';

/**
 * What a group maps a child as, or with {@link IN_TAG} an attribute, if anything. Documents repeat themselves, so what came
 * at this place before is tried first.
 */
export function findMatch(
  table: MatchTable,
  place: Guesses,
  local: string,
  uri: string,
  parentUri: string,
): Match | undefined {
  const { next, other } = place;
  if (isOf(next, local, uri, parentUri)) return next;
  if (isOf(other, local, uri, parentUri)) return other;
  const found = search(table, local, uri, parentUri);
  if (found === undefined) return undefined;
  place.other = next;
  return (place.next = found);
}

export function isOf(match: Match | undefined, local: string, uri: string, parentUri: string): boolean {
  return match !== undefined && match.local === local && match.uri === uri && match.parentUri === parentUri;
}

function search(
  { group, byName }: MatchTable,
  local: string,
  uri: string,
  parentUri: string,
): Match | undefined {
  const isAttribute = parentUri === IN_TAG;
  const name = isAttribute ? `@${local}` : local;
  const known = byName.get(name);
  if (isOf(known, local, uri, parentUri)) return known;
  const mapped = isAttribute
    ? matchName(group.attributesByName.get(local), uri, '')
    : matchName(group.childrenByName.get(local), uri, parentUri);
  if (!mapped) return undefined;
  // Only one for each name stays linked, so that ever new namespaces cannot fill the memory.
  if (known) known.parentUri = known.next = known.other = known.first = undefined;
  // A name that is a slice would keep its document alive.
  const match = createMatch(mapped, intern(local), uri, parentUri);
  byName.set(intern(name), match);
  countCached(uri.length + parentUri.length);
  return match;
}

function createMatch(
  mapped: ElementPlan | Group | AttributeProperty | TextProperty,
  local: string,
  uri: string,
  parentUri: string,
): Match {
  const element = 'property' in mapped ? mapped : undefined;
  const property = isGroup(mapped) ? undefined : 'property' in mapped ? mapped.property : mapped;
  const group = isGroup(mapped) ? mapped : element?.embed?.group;
  const inner = group && tableOf(group);
  const { shortcut, isGathered } = plainnessOf(mapped);
  // What is read for every value comes first, where it shares a cache line.
  return {
    local,
    uri,
    parentUri,
    shortcut,
    index: isGathered ? property!.index : -1,
    key: property?.key ?? '',
    many: property?.many === true,
    isExpected: property !== undefined && isExpected(property),
    caseName: element?.caseName,
    scalar: isGroup(mapped) ? undefined : mapped.scalar,
    next: undefined,
    other: undefined,
    target: element?.embed?.target,
    expected: inner?.expected ?? 0,
    inner,
    text:
      shortcut === Shortcut.instanceWithText
        ? createMatch(group!.text as TextProperty, '', '', IN_TAG)
        : undefined,
    first: undefined,
    rulesOf: undefined,
    sizes: undefined,
    checks: undefined,
    turnsToBind: 0,
    property,
    element,
  };
}
