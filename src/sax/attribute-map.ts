import { setOwn } from '../xml/set-own';

/** An element's attributes by name. */
export function attributeMap(attributes: readonly (readonly [string, string])[]): Record<string, string> {
  const map: Record<string, string> = {};
  for (const [name, value] of attributes) if (!Object.hasOwn(map, name)) setOwn(map, name, value);
  return map;
}
