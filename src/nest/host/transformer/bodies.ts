import { HttpException } from '@nestjs/common';
import { messageOf } from '../../../errors/describe';
import type { Intake, IntakesOf } from '../../../json/intake';
import type { ClassPlan } from '../../../metadata/plan';
import type { TransformSelection } from '../../body/options';
import { isSelected, requireTransformer } from './load';

const known = new Map<string, IntakesOf>();

/** Reads the decorators as `plainToInstance` does. It cannot be called itself, as it would make every instance anew. */
export function intakesFor(option: true | TransformSelection): IntakesOf {
  const selection = option === true ? {} : option;
  const id = JSON.stringify([selection.groups, selection.version]);
  if (!known.has(id)) {
    const byPlan = new WeakMap<ClassPlan, Map<string, Intake>>();
    known.set(id, (plan) => byPlan.get(plan) ?? byPlan.set(plan, compile(plan, selection)).get(plan)!);
  }
  return known.get(id)!;
}

function compile({ target, properties }: ClassPlan, options: TransformSelection): Map<string, Intake> {
  const { storage, TransformationType } = requireTransformer();
  const type = TransformationType.PLAIN_TO_CLASS;
  const exposed = storage.getExposedProperties(target, type);
  const excluded = storage.getExcludedProperties(target, type);
  const excludesAll = storage.getStrategy(target) === 'excludeAll';
  const intakes = new Map<string, Intake>();
  for (const { key, isComputed } of properties) {
    if (isComputed) continue;
    const expose = storage.findExposeMetadata(target, key)?.options;
    const isExposed = exposed.includes(key);
    const isExcluded = excluded.includes(key) || (excludesAll && !isExposed) || !isSelected(expose, options);
    const transforms = storage
      .findTransformMetadatas(target, key, type)
      .filter((each) => isSelected(each.options, options));
    // A name that is only for answers leaves the property its own key too.
    const names = [...new Set([isExposed ? (expose?.name ?? key) : key, expose?.name ?? key])];
    const transform: Intake['transform'] = (value, obj, refuse) => {
      if (value === undefined && !isExposed) return undefined;
      try {
        return transforms.reduce<unknown>(
          (current, { transformFn }) => transformFn({ value: current, key, obj, type, options }),
          value,
        );
      } catch (error) {
        // It is an answer of its own.
        if (error instanceof HttpException) throw error;
        return void refuse(messageOf(error));
      }
    };
    if (isExcluded || expose?.name || transforms.length > 0)
      intakes.set(key, {
        isExcluded,
        isExposed,
        names,
        transform: transforms.length > 0 ? transform : undefined,
      });
  }
  return intakes;
}
