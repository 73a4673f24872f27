import type { ClassTransformOptions } from 'class-transformer';
import type { AnyClass } from '../../../metadata/class';
import { planOf, reachablePlans } from '../../../metadata/plan-of';
import { findTransformer, isSelected, requireTransformer } from './load';

// class-transformer's own functions would also flatten bytes, streams and the values of converters. So its rules are
// applied here to one property at a time.

/** The key that a serializer gives a property. */
export function jsonName(target: AnyClass | undefined, key: string): string {
  return (target && findTransformer()?.storage.findExposeMetadata(target, key)?.options?.name) || key;
}

/** The properties with `@Expose`, among which are getters. */
export function exposedKeys(target: AnyClass): string[] {
  const { storage, TransformationType } = requireTransformer();
  return storage.getExposedProperties(target, TransformationType.CLASS_TO_PLAIN);
}

/** Whether `instanceToPlain` would leave a property out, or for a body, `plainToInstance`. */
export function isHidden(
  target: AnyClass,
  key: string,
  options: ClassTransformOptions,
  isAnswer = true,
): boolean {
  if (hasExcludedPrefix(key, options)) return true;
  const { storage, TransformationType } = requireTransformer();
  const direction = isAnswer ? TransformationType.CLASS_TO_PLAIN : TransformationType.PLAIN_TO_CLASS;
  const isExcluded = storage.getExcludedProperties(target, direction).includes(key);
  const isExposed = (): boolean => storage.getExposedProperties(target, direction).includes(key);
  if (options.ignoreDecorators)
    return options.excludeExtraneousValues === true && !isExcluded && !isExposed();
  if (isExcluded) return true;
  const own = storage.getStrategy(target);
  const needsExpose =
    options.excludeExtraneousValues || (own === 'none' ? options.strategy : own) === 'excludeAll';
  if (needsExpose && !isExposed()) return true;
  return !isSelected(storage.findExposeMetadata(target, key)?.options, options);
}

/** Whether a serializer needs the class to hide or to mask a property. */
export function isHiddenOrMasked(target: AnyClass, key: string): boolean {
  return findTransformer() !== undefined && (isHidden(target, key, {}) || isTransformed(target, key));
}

export function isTransformed(target: AnyClass, key: string): boolean {
  const { storage, TransformationType } = requireTransformer();
  return storage.findTransformMetadatas(target, key, TransformationType.CLASS_TO_PLAIN).length > 0;
}

/** The mapped properties, in a class and in all that it holds, that `@Exclude` or groups are meant to hide or to guard. */
export function guardedProperties(root: AnyClass): string[] {
  const storage = findTransformer()?.storage;
  if (!storage) return [];
  return reachablePlans(planOf(root)).flatMap(({ target, properties }) =>
    properties
      .filter(({ key }) => isHidden(target, key, {}) || storage.findExcludeMetadata(target, key))
      .map(({ label }) => label),
  );
}

/** The other mapped properties, in a class and in all that it holds, that `@Transform` changes in an answer. */
export function maskedProperties(root: AnyClass): string[] {
  return reachablePlans(planOf(root)).flatMap(({ target, properties }) =>
    properties
      .filter(({ key }) => isHiddenOrMasked(target, key) && !isHidden(target, key, {}))
      .map(({ label }) => label),
  );
}

export function hasExcludedPrefix(key: string, { excludePrefixes }: ClassTransformOptions): boolean {
  return excludePrefixes?.some((prefix) => key.startsWith(prefix)) === true;
}

/** A property's value after its `@Transform` functions. That of a method is what it returns. */
export function transformed(
  target: AnyClass,
  owner: object,
  key: string,
  given: unknown,
  options: ClassTransformOptions,
): unknown {
  const { storage, TransformationType } = requireTransformer();
  const type = TransformationType.CLASS_TO_PLAIN;
  const result = storage
    .findTransformMetadatas(target, key, type)
    .filter((transform) => isSelected(transform.options, options))
    .reduce(
      (value, { transformFn }): unknown => transformFn({ value, key, obj: owner, type, options }),
      given,
    );
  return result === given && typeof given === 'function' ? given.call(owner) : result;
}

/** What the `@Type` of a property names. */
export function declaredType(target: AnyClass, owner: object, key: string): unknown {
  const metadata = requireTransformer().storage.findTypeMetadata(target, key);
  return metadata?.typeFunction?.({ newObject: {}, object: owner, property: key }) ?? metadata?.reflectedType;
}
