import { readsNamespace } from '../../metadata/match-name';
import type { ClassPlan } from '../../metadata/plan';
import type { Binding } from '../frames/binding';
import type { Gathered } from '../frames/gathered';
import { describeSkipped, type Skipped } from './name-hints';
import { namesakesOf } from './namesakes';
import { pathOf, propertyPathOf } from '../frames/position';

/** An element was read as a base class, but has what only a subtype maps. Gives the fix, if that is so. */
export function explainBySubtype(binding: Binding, seen: Skipped): string | undefined {
  const fix = subtypeFix(binding, seen);
  if (fix !== undefined && !binding.strict) warnOfSubtype(binding, seen, fix);
  return fix;
}

function subtypeFix({ plan }: Gathered, seen: Skipped): string | undefined {
  if (plan.subtypes.length === 0 || plan.discriminator || seen.group.name) return undefined;
  const maps = (subtype: ClassPlan): boolean =>
    namesakesOf(subtype, seen.local).some(
      ({ name, isAttribute, group }) =>
        !group.name &&
        name.local === seen.local &&
        isAttribute === seen.isAttribute &&
        readsNamespace(name, seen.uri, isAttribute ? '' : seen.parentUri),
    );
  const subtype = plan.subtypes.find(maps);
  return (
    subtype &&
    `${subtype.target.name} maps that, but no xsi:type names it; if an attribute or a child names the class, ` +
      `give ${plan.target.name} @XmlType({ discriminator }), as '@type' or 'kind'`
  );
}

function warnOfSubtype({ context, plan, position }: Gathered, seen: Skipped, fix: string): void {
  context.warnings.suggest(plan.target, 'its subtypes', position, (length) => ({
    code: 'type',
    message: `<${position.local}> is read as ${plan.target.name}, though ${describeSkipped(seen)}; ${fix}`,
    path: pathOf(position, length),
    property: propertyPathOf(position, length),
  }));
}
