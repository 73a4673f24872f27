import { reviveScalar } from '../../../json/revive-scalar';
import { classOf } from '../../../metadata/class';
import { scalarOf } from '../../../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan } from '../../../metadata/plan';
import { planOf } from '../../../metadata/plan-of';
import { mapItems } from '../../../metadata/traverse';
import { isRecord, mapList } from '../../../metadata/values';
import { isHiddenOrMasked } from '../../host/transformer/answers';
import { namedClass, type ResponseRecord } from '../../routes';
import { edited } from '../carry-over';
import { pathOfNamed } from '../follow-trail';
import { replaceAt, valueAt } from '../locate';
import { listedPlan, mapEmbedded } from '../shaping';
import { copyWith } from '../values';

/**
 * Gives back to data what JSON took from it, as far as the named class tells. It is for an interceptor that answers in
 * place of the handler, as an application's own cache does.
 */
export function revive(value: unknown, record: ResponseRecord): unknown {
  const named = namedClass(record);
  if (!named) return value;
  const path = pathOfNamed(value, record);
  const one = (item: unknown): unknown => (isRecord(item) ? reviveRecord(item, planOf(named), []) : item);
  const data = valueAt(value, path);
  return replaceAt(value, path, Array.isArray(data) ? mapList(data, one) : one(data));
}

function reviveRecord(data: Instance, declared: ClassPlan, owners: object[]): Instance {
  if (classOf(data) || owners.includes(data)) return data;
  const plan = planFor(data, declared);
  const members = new Map<string, unknown>();
  for (const property of plan.properties) {
    const { key } = property;
    if (!Object.hasOwn(data, key)) continue;
    const member = mapEmbedded(property, reviveScalars(property, data[key]), undefined, (item, embed) =>
      reviveRecord(item, embed, [...owners, data]),
    );
    if (member !== data[key]) members.set(key, member);
  }
  const needsClass = plan !== declared || Object.keys(data).some((key) => isHiddenOrMasked(plan.target, key));
  if (members.size === 0 && !needsClass) return data;
  const copy = copyWith(data, members, needsClass ? (plan.target.prototype as object) : undefined);
  edited.add(copy);
  return copy;
}

/** A subtype is guessed only where there must be one. Elsewhere, a guess could send what the miss left out. */
function planFor(data: Instance, declared: ClassPlan): ClassPlan {
  const listed = listedPlan(data, declared);
  if (!listed.isAbstract) return listed;
  const fit = ({ properties }: ClassPlan): number =>
    properties.reduce((sum, { key }) => sum + (key in data ? 1 : -1 / 1024), 0);
  return listed.subtypes.filter(({ isAbstract }) => !isAbstract).sort((a, b) => fit(b) - fit(a))[0] ?? listed;
}

function reviveScalars(property: PropertyPlan, given: unknown): unknown {
  return mapItems(property, given, ({ form, value }) => {
    const scalar = scalarOf(form);
    return scalar && value !== null && value !== undefined ? reviveScalar(scalar, value) : value;
  });
}
