import { type AnyClass, lineage } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';

const keeping = new WeakSet<AnyClass>();

/**
 * Makes `encode` write back what the documents of some root classes say of their values, though no property holds it:
 * an `xsi:type` that picks no subtype, and the declaration of a prefix that a text uses. Generated modules call it.
 *
 * @example
 * keepTypes([Order]);
 * encode(decode(Order, xml)); // <qty xsi:type="xs:short">2</qty> still has its type
 */
export function keepTypes(roots: readonly AnyClass[]): void {
  for (const root of roots) keeping.add(root);
}

export function keepsTypes({ target }: ClassPlan): boolean {
  return lineage(target).some((each) => keeping.has(each));
}
