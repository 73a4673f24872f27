import { Cache } from './cache';

const known = /* @__PURE__ */ new Cache<string, string>(() => new Map());

/** The one copy of a text that V8 keeps for property keys. Two such copies compare by identity, and hold no chunk alive. */
export function intern(text: string): string {
  const found = known.get(text);
  if (found !== undefined) return found;
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  const [copy] = Object.keys(holder);
  return known.set(copy, copy);
}
