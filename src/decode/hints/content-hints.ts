import { shortenName } from '../../errors/describe';
import { isCollection, takesChildren } from '../../metadata/kinds';
import { type ContentProperty, type Group, isGroup, type PropertyPlan } from '../../metadata/plan';
import { Child } from '../frames/child';
import { type Hint, REMARK, LIKELY } from './hint';
import type { Gathered } from '../frames/gathered';
import { describeSkipped, isAtHome, isEmpty, type Skipped, wrapperFix } from './name-hints';
import { type Mapped, namesakesOf } from './namesakes';

const LIST_NAME = /^(?:array|list)|(?:list|array|collection|set|items|results?|records|entries|rows|data)$/;

/**
 * A skipped element has `count` children of a mapped name. It is taken for a forgotten wrapper if it holds little else and
 * is named after them, or if nothing else was read. Else it has a meaning of its own, as `<PaymentTerms>` with its note has.
 */
export function deeperHint(
  gathered: Gathered,
  seen: Skipped,
  mapped: Mapped,
  count: number,
  local: string,
): Hint {
  const { properties, name } = mapped;
  const isList = properties.some(isCollection);
  const isWrapper = 2 * count >= seen.children && isNamedAfter(seen.local, [local, properties[0].key]);
  return {
    properties,
    weight: isList ? LIKELY : REMARK,
    finding: `${describeSkipped(seen)} with <${local}> in it`,
    fix:
      wrapperFix(mapped, seen.group, seen.local) +
      (local === name.local ? '' : `, and write '${local}' for '${name.local}'`),
    holds: () => isEmpty(gathered, mapped) && (!isList || isWrapper || hasNoChildren(gathered)),
  };
}

/** As `<entries>` and `<EntryList>` are after `entry`, or as any name is that says no more than that it is a list. */
function isNamedAfter(wrapper: string, names: string[]): boolean {
  const own = wrapper.toLowerCase();
  return (
    LIST_NAME.test(own) ||
    names.some((name) => own.includes(name.toLowerCase().replace(/(?<=..)(y|ies|s)$/, '')))
  );
}

/** The element that was read as an item of a list is the wrapper, and the skipped one is the item. */
export function itemHint(gathered: Gathered, seen: Skipped, mapped: Mapped): Hint | undefined {
  const fix = outerFix(gathered, seen);
  if (fix === undefined || !isAtHome(seen)) return undefined;
  return {
    properties: mapped.properties,
    weight: LIKELY,
    finding: `${describeSkipped(seen)}, which has ${mapped.name.local}`,
    fix,
    holds: () => !gathered.plan.properties.some((property) => gathered.has(property)),
  };
}

/** If the instance is an item of a list and has nothing so far, the wrapper is more likely missing on that list. */
function outerFix(gathered: Gathered, seen: Skipped): string | undefined {
  const { position, plan } = gathered;
  if (!(position instanceof Child) || position.nth !== 1 || seen.group.name) return undefined;
  const { label, kind, group } = position.element.property;
  if (kind === 'choice' || group.name) return undefined;
  if (plan.properties.some((property) => gathered.has(property))) return undefined;
  return `if that is the item, give ${label} { name: '${seen.local}', wrapper: '${position.local}' }`;
}

function hasNoChildren(gathered: Gathered): boolean {
  return !gathered.plan.properties.some((property) => takesChildren(property) && gathered.has(property));
}

/** A wrapper has a child that its list does not take. */
export function otherChildHint(gathered: Gathered, seen: Skipped): Hint | undefined {
  const { group } = seen;
  const list =
    group.name &&
    group.content.find(
      (part): part is ContentProperty => !isGroup(part) && !part.isComputed && isCollection(part),
    );
  if (!list || !isBare(gathered, group)) return undefined;
  const isNamesake = namesakesOf(gathered.plan, seen.local).some((mapped) => mapped.group === group);
  if (!isAtHome(seen) && !isNamesake) return undefined;
  const namespace = isAtHome(seen) ? '' : `, namespace: '${shortenName(seen.uri)}'`;
  return {
    properties: [list],
    weight: LIKELY,
    finding: `the wrapper <${group.name!.local}> has only other children: ${describeSkipped(seen)}`,
    fix: `if that is the item, give ${list.label} { name: '${seen.local}'${namespace} }`,
    holds: () => isBare(gathered, group),
  };
}

/** An element whose children are mapped has text. */
export function textHint(gathered: Gathered, group: Group, local: string, text: string): Hint | undefined {
  if (text.startsWith('<')) return escapedHint(gathered, group, local);
  const [property, other] = elementsOf(group);
  if (other || !property?.elements[0]?.scalar || isCollection(property)) return undefined;
  return {
    properties: [property],
    weight: LIKELY,
    finding: `<${local}> holds text`,
    fix: `if that is the value, map ${property.label} with @XmlText`,
    holds: () => isBare(gathered, group),
  };
}

function escapedHint(gathered: Gathered, group: Group, local: string): Hint {
  const { position, plan } = gathered;
  const embed = !group.name && position instanceof Child ? position.element.property : undefined;
  const properties = plan.properties.filter(isReadFromChildren);
  return {
    properties: properties.filter((property) => isWithin(property.group, group)),
    weight: LIKELY,
    finding: `<${local}> holds XML as text`,
    fix: embed
      ? `to read that document, give ${embed.label} { escaped: true }`
      : `to read that document, ${group.name ? `map <${local}> with @XmlEmbedsOne and { escaped: true }` : 'take the escaped text with @XmlText and decode it'}`,
    holds: () => isBare(gathered, group),
  };
}

function isWithin(inner: Group | undefined, outer: Group): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}

function elementsOf({ content }: Group): PropertyPlan[] {
  return content.filter((part): part is ContentProperty => !isGroup(part) && isReadFromChildren(part));
}

function isReadFromChildren(property: PropertyPlan): boolean {
  return takesChildren(property) && !property.isComputed;
}

/** Whether no child of a group's element has been mapped. */
function isBare(gathered: Gathered, { content }: Group): boolean {
  return !content.some((entry) => (isGroup(entry) ? gathered.wrapper(entry) : gathered.has(entry)));
}
