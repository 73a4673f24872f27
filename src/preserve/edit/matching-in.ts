import { isElementPlan, type Part } from '../../metadata/plan';
import { type Host, reservedParts } from '../../write/derive/read-back';
import type { Kept } from '../kept';
import type { SourceElement } from '../source-node';

/** How a reader would match the names of new content in a kept instance. */
export function matchingIn({ element, plan }: Kept): Omit<Host, 'uri' | 'scope'> {
  return {
    reserved: reservedParts(plan, keyOf(element)),
    aliases: element.spelling?.aliases,
    ignoresNamespaces: element.spelling?.ignoresNamespaces,
  };
}

function keyOf({ readAs }: SourceElement): Part | undefined {
  const map = isElementPlan(readAs) && readAs.property.kind === 'map' ? readAs.property.map : undefined;
  return map?.value ? undefined : map?.key;
}
