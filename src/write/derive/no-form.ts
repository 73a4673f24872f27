import { describeValue } from '../../errors/describe';
import { caseNameOf, formsOf } from '../../metadata/kinds';
import type { Instance, PropertyPlan } from '../../metadata/plan';

/** Why a value is none of the several forms that its property has. */
export function noForm(property: PropertyPlan, item: unknown): string {
  if (property.kind !== 'choice')
    return `expected an instance of ${property.elements.map(({ embed }) => embed!.target.name).join(' or ')}, but got ${describeValue(item)}`;
  const kind = (item as Instance | null)?.kind;
  return `expected { kind, value } with a kind out of ${formsOf(property).map(caseNameOf).join(', ')}, but got ${describeValue(kind ?? item)}`;
}
