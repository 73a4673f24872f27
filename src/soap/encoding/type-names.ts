import type { Converter } from '../../converters/converter';
import type { QName } from '../../converters/qname';
import { xs } from '../../converters/xs';
import { type ClassPlan, type ElementPlan, type Group, isGroup } from '../../metadata/plan';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { typeMarkOf } from './marks';
import { itemTarget, type Member } from './members';

export const ANY_TYPE: QName = { uri: XSD_NAMESPACE, local: 'anyType' };

/** The name of a converter of `xs`. Of the names that share one, the first is the most general. */
function builtInName(converter: Converter<unknown>): QName | undefined {
  const local = Object.entries(xs).find(([, each]) => each === converter)?.[0];
  return local === undefined || local === 'bigint' ? undefined : { uri: XSD_NAMESPACE, local };
}

export function classTypeName(plan: ClassPlan): QName | undefined {
  const { isDeclared, uri = '', local } = plan.typeName;
  return isDeclared ? { uri, local } : typeMarkOf(plan)?.name;
}

/** The type that a child of a class is declared with, if that is known. */
export function declaredTypeName({ name, embed, scalar }: ElementPlan, owner: ClassPlan): QName | undefined {
  if (embed) return classTypeName(embed);
  return typeMarkOf(owner)?.fields.get(name.local) ?? builtInName(scalar!.converter);
}

/** The items of an array, which is a wrapper around one list or a class that is marked as one. */
export function arrayItemsOf(
  target: Member | undefined,
  plan: ClassPlan | undefined,
): ElementPlan | undefined {
  const group: Group | undefined =
    target && isGroup(target) ? target : plan && typeMarkOf(plan)?.isArray ? plan.group : undefined;
  return itemTarget(group);
}
