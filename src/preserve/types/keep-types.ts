import type { AnyClass } from '../../metadata/class';
import { keepers } from './keepers';
import { TypeKeeper } from './type-keeper';

/**
 * Makes `encode` write back what the documents of some root classes say of their values, though no property holds it:
 * an `xsi:type` that picks no subtype, and the declaration of a prefix that a text uses. Generated modules call it.
 *
 * @example
 * keepTypes([Order]);
 * encode(decode(Order, xml)); // <qty xsi:type="xs:short">2</qty> still has its type
 */
export function keepTypes(roots: readonly AnyClass[]): void {
  for (const root of roots) keepers.set(root, TypeKeeper);
}
