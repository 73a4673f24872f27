type Draft<T> = {
  -readonly [Field in keyof T]: T[Field] extends ReadonlyMap<infer Key, infer Value>
    ? Map<Key, Value>
    : T[Field] extends readonly (infer Item)[]
      ? Item[]
      : T[Field];
};

/** A part of a plan that is still being compiled. Plans refer to each other, so they are made first and filled in after. */
export function draft<T>(part: T): Draft<T> {
  return part as Draft<T>;
}
