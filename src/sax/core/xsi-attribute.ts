import { localOf } from '../../xml/names';
import { XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import type { Cursor } from './sink';

/** The value of `xsi:type` or `xsi:nil`, under whatever prefix. */
export function xsiAttribute(
  local: 'type' | 'nil',
  attributes: readonly XmlAttribute[],
  at: Cursor,
): string | undefined {
  if (!at.scope.hasQualifiedAttributes) return undefined;
  for (let i = 0; i < attributes.length; i++) {
    const name = attributes[i][0];
    if (name.endsWith(local) && localOf(name) === local && at.scope.attributeUri(name) === XSI_NAMESPACE)
      return attributes[i][1].trim();
  }
  return undefined;
}
