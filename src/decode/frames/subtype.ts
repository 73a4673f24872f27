import { quote, shortenName } from '../../errors/describe';
import type { ClassPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import { xsiAttribute } from '../../sax/core/xsi-attribute';
import { localOf, prefixOf } from '../../xml/names';
import type { XmlAttribute } from '../../xml/nodes';
import type { DecodeContext } from '../context';

const MAX_LISTED = 30;

/** The class that an element's `xsi:type` picks, or why it picks none. */
export function pickSubtype(
  declared: ClassPlan,
  attributes: readonly XmlAttribute[],
  at: Cursor,
  context: DecodeContext,
): ClassPlan | string {
  if (declared.subtypes.length === 0 && !declared.isAbstract) return declared;
  const given = xsiAttribute('type', attributes, at);
  if (given === undefined && !declared.isAbstract) return declared;

  if (given === undefined) return `an xsi:type is needed here: ${listed(candidatesOf(declared))}`;
  const written = at.scope.resolve(prefixOf(given));
  if (written === undefined) return `the prefix of xsi:type ${quote(given)} is not declared`;
  const uri = at.scope.aliases?.get(written) ?? written;
  const local = localOf(given);
  const named = candidatesOf(declared).filter(({ typeName }) => typeName.local === local);
  // Like a root, a type that was given no namespace matches in any.
  const found =
    named.find(({ typeName }) => typeName.uri === uri) ?? named.find(({ typeName }) => typeName.uri === '');
  if (found) return found;
  if (named.length === 1 && context.options.ignoreNamespaces) return named[0];
  const problem =
    named.length > 0
      ? `is in ${shortenName(uri) || 'no namespace'}, but that type is in ${named[0].typeName.uri}`
      : `is not ${listed(candidatesOf(declared))}`;
  return `xsi:type ${quote(given)} ${problem}`;
}

const candidates = new WeakMap<ClassPlan, ClassPlan[]>();

/** The classes that an element of a declared class can be read as. */
export function candidatesOf(declared: ClassPlan): ClassPlan[] {
  let plans = candidates.get(declared);
  if (!plans)
    candidates.set(
      declared,
      (plans = [declared, ...declared.subtypes].filter(({ isAbstract }) => !isAbstract)),
    );
  return plans;
}

export function listed(plans: ClassPlan[]): string {
  const names = plans.slice(0, MAX_LISTED).map(({ typeName }) => typeName.local);
  return `one of ${names.join(', ')}${plans.length > MAX_LISTED ? ', …' : ''}`;
}
