import type { ClassPlan, Instance, PropertyPlan } from './plan';

/** Shorter words are too often one slip apart. */
const MIN_LENGTH = 4;
const LONG = 9;

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** The property that an unknown key of some data was likely meant for: one that got nothing, and has nearly that name. */
export function meantBy(key: string, plan: ClassPlan, data: Instance): PropertyPlan | undefined {
  const given = plain(key);
  const slips = given.length < MIN_LENGTH ? 0 : given.length < LONG ? 1 : 2;
  const empty = plan.properties.filter(
    (property) => !property.isComputed && data[property.key] === undefined,
  );
  return (
    empty.find((property) => namesOf(property).some((name) => plain(name) === given)) ??
    empty.find((property) => isWithin(slips, given, plain(property.key)))
  );
}

function namesOf(property: PropertyPlan): string[] {
  const named = property.kind === 'attribute' ? [property] : property.elements;
  return [property.key, ...named.map(({ name }) => name.local)];
}

/** A slip is a letter too many, too few or wrong, or two that have changed places. */
function isWithin(slips: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > slips) return false;
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  if (i === a.length || i === b.length) return true;
  const after = (x: number, y: number): boolean => isWithin(slips - 1, a.slice(i + x), b.slice(i + y));
  const isSwap = a[i] === b[i + 1] && a[i + 1] === b[i];
  return slips > 0 && (after(1, 1) || after(1, 0) || after(0, 1) || (isSwap && after(2, 2)));
}
