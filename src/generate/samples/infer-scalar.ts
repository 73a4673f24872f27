import { builtInType, type SimpleType } from '../xsd/components';

/** A boolean or a number if every text is written back as it was, and else a string: `007` and `1.50` stay text. */
export function inferScalar(texts: readonly string[]): SimpleType {
  const all = (test: (text: string) => boolean): boolean => texts.length > 0 && texts.every(test);
  if (all((text) => text === 'true' || text === 'false')) return builtInType('boolean');
  // More digits than this are an identifier, whose next value a number may not hold.
  const isNumber = (text: string): boolean =>
    /^-?\d{1,15}(?:\.\d+)?$/.test(text) && String(Number(text)) === text;
  return builtInType(all(isNumber) ? 'number' : 'string');
}
