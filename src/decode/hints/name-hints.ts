import { shortenName } from '../../errors/describe';
import { wrappersOf } from '../../metadata/groups';
import { isCollection } from '../../metadata/kinds';
import { readsNamespace } from '../../metadata/match-name';
import type { Group } from '../../metadata/plan';
import { type Hint, REMARK, LIKELY, NEAR_MISS } from './hint';
import type { Gathered } from '../frames/gathered';
import { type Mapped, namesakesOf } from './namesakes';

/** An element or attribute that nothing maps. */
export interface Skipped {
  group: Group;
  /** The namespace of the element that it is in or on. */
  parentUri: string;
  isAttribute: boolean;
  local: string;
  uri: string;
  line: number;
  /** Of an element, once it has closed. */
  children: number;
  /** The groups that map the name of one of those children. */
  groupsOfChildren?: ReadonlySet<Group> | undefined;
}

/** What a skipped name may have been meant for, going by the names of the properties that have nothing yet. */
export function nameHints(gathered: Gathered, seen: Skipped): Hint[] {
  const hints: Hint[] = [];
  for (const mapped of namesakesOf(gathered.plan, seen.local)) {
    if (!isEmpty(gathered, mapped)) continue;
    const hint = mapped.group === seen.group ? besideHint(gathered, seen, mapped) : levelHint(seen, mapped);
    if (hint) hints.push({ ...hint, properties: mapped.properties, holds: () => isEmpty(gathered, mapped) });
  }
  return hints;
}

export function isEmpty(gathered: Gathered, { wrapper, properties }: Mapped): boolean {
  return wrapper ? !gathered.wrapper(wrapper) : !gathered.has(properties[0]);
}

/** Whether it is of the vocabulary around it, and not a foreign extension. */
export function isAtHome({ uri, parentUri, isAttribute }: Skipped): boolean {
  return uri === '' || (!isAttribute && uri === parentUri);
}

export function describeSkipped({ line, isAttribute, local }: Skipped): string {
  return `line ${line} has ${isAttribute ? `the attribute ${local}` : `<${local}>`}`;
}

/** The fix for a name that stands in `group`, and there in the elements `between`. */
export function wrapperFix({ properties, wrapper }: Mapped, group: Group, ...between: string[]): string {
  const [property] = properties;
  const own = wrapper ? wrappersOf(property.group).slice(wrappersOf(wrapper).length - 1) : [];
  const names = [...wrappersOf(group), ...between, ...own].map((name) => `'${name}'`);
  if (names.length === 0) return `to read it, take the wrapper off ${property.label}`;
  return `to read it, give ${property.label} { wrapper: ${names.length > 1 ? `[${names.join(', ')}]` : names[0]} }`;
}

type Verdict = Pick<Hint, 'weight' | 'finding' | 'fix'>;

/** The name stands where it should, but differs in its kind, its letter case or its namespace. */
function besideHint(gathered: Gathered, seen: Skipped, mapped: Mapped): Verdict | undefined {
  const { name, wrapper, properties } = mapped;
  const { label } = properties[0];
  const has = describeSkipped(seen);
  const fits = seen.isAttribute ? seen.uri === name.uri : readsNamespace(name, seen.uri, seen.parentUri);
  if (seen.isAttribute !== mapped.isAttribute) {
    if (wrapper) return undefined;
    const isOwn = !name.uri || name.alsoReads !== 'nothing';
    const [decorator, kind] = seen.isAttribute ? ['@XmlAttr', 'an element'] : ['@XmlField', 'an attribute'];
    return {
      weight: isAtHome(seen) && isOwn ? LIKELY : REMARK,
      finding: `${has}, but ${kind} is expected`,
      fix: `to read it, map ${label} with ${decorator}('${seen.local}')`,
    };
  }
  if (seen.local !== name.local) {
    return {
      weight: fits ? LIKELY : REMARK,
      finding: `${has}, but names are case-sensitive`,
      fix: `to read it, give ${label} ${wrapper ? `the wrapper '${seen.local}'` : `{ name: '${seen.local}' }`}`,
    };
  }
  const found = shortenName(seen.uri);
  const expected = shortenName(name.uri ?? seen.parentUri);
  const own = wrapper
    ? `the wrapper { name: '${seen.local}', namespace: '${found}' }`
    : `{ namespace: '${found}' }`;
  const aliases = found && expected ? `namespaceAliases: { '${found}': '${expected}' } or ` : '';
  return {
    weight: isNearMiss(gathered, seen, mapped) ? NEAR_MISS : isMistyped(name.uri, found) ? LIKELY : REMARK,
    finding: `${has} in ${within(found)}, but it is expected in ${within(expected)}`,
    fix: `to read it, give ${label} ${own}, or set ${aliases}ignoreNamespaces`,
  };
}

/** Whether a class has a prefix for a namespace, or the document's URI but for its letter case, `https` or a last slash. */
function isMistyped(mapped: string | undefined, found: string): boolean {
  const core = (uri: string): string => uri.toLowerCase().replace(/^https?:|[/#]$/g, '');
  return !!mapped && found !== '' && (!mapped.includes(':') || core(mapped) === core(found));
}

function within(uri: string): string {
  return uri === '' ? 'no namespace' : `the namespace ${uri}`;
}

function isNearMiss({ plan }: Gathered, seen: Skipped, { name, wrapper }: Mapped): boolean {
  if (seen.isAttribute) return false;
  if (wrapper) return isAtHome(seen) || holdsContentOf(wrapper, seen);
  return isAtHome(seen) && (!name.uri || name.alsoReads !== 'nothing' || name.uri === plan.typeName.uri);
}

/** A foreign element without it, such as <itunes:image href="…"/> for <image><url>, holds nothing that could be lost. */
function holdsContentOf(wrapper: Group, { children, groupsOfChildren }: Skipped): boolean {
  if (wrapper.childrenByName.size === 0 || (wrapper.anyElements && children > 0)) return true;
  return groupsOfChildren?.has(wrapper) === true;
}

/** The name is right, but stands in another wrapper, or in none. */
function levelHint(seen: Skipped, mapped: Mapped): Verdict | undefined {
  const { name, group, properties, isAttribute } = mapped;
  if (seen.local !== name.local || seen.isAttribute !== isAttribute) return undefined;
  if (!readsNamespace(name, seen.uri, isAttribute ? '' : seen.parentUri)) return undefined;
  const place = group.name ? `in <${group.name.local}>` : `outside <${wrappersOf(seen.group)[0]}>`;
  return {
    weight: properties.some(isCollection) ? LIKELY : REMARK,
    finding: `${describeSkipped(seen)}, but it is expected ${place}`,
    fix: wrapperFix(mapped, seen.group),
  };
}
