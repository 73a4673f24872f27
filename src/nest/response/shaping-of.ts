import { type ExecutionContext, Logger } from '@nestjs/common';
import { serializeOptionsOf } from '../host/route-metadata';
import type { XmlModuleOptions } from '../options';
import type { ResponseRecord } from '../routes';
import type { Shaping } from './shaping';
import type { Stage } from './stage';

/** The keys of an answer may come from its data, and so be endless. */
const MAX_LOGGED = 1_000;

/** What has been logged, by application. */
const logged = new WeakMap<XmlModuleOptions, Set<string>>();

export function labelOf(context: ExecutionContext): string {
  return `${context.getClass().name}.${context.getHandler().name}`;
}

/** How the options of a route, its module and its serializer shape an answer. */
export function shapingOf(
  context: ExecutionContext,
  { options }: ResponseRecord,
  defaults: XmlModuleOptions,
  stages: Stage[],
  document: unknown,
): Shaping {
  const given = serializeOptionsOf(context.getHandler(), context.getClass());
  const transforms = options.classTransformer ?? defaults.classTransformer;
  const exact = options.exact ?? defaults.exact;
  const [{ value, resumed }] = stages;
  return {
    exact: exact ?? false,
    isReplaced: resumed ? resumed.isReplaced || document !== resumed.document : document !== value,
    transform: transforms ? { ...stages.find((one) => one.serializer)?.serializer, ...given } : undefined,
    onStray({ target }, key) {
      const seen = logged.get(defaults) ?? new Set();
      const what = `${labelOf(context)} answers with ${JSON.stringify(key)}, which ${target.name} does not map.`;
      if (seen.has(what) || seen.size >= MAX_LOGGED) return;
      logged.set(defaults, seen.add(what));
      new Logger('XmlModule').warn(
        `${what} To leave it out, set exact: true on @XmlResponse or on the module.`,
      );
    },
  };
}
