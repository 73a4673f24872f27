import { XSI_NAMESPACE } from '../../xml/namespaces';
import type { Draft } from './members';
import { builtInScalar } from './scalar-forms';

function xsiAttribute(local: string, type: string, hint = local): Draft {
  const name = { uri: XSI_NAMESPACE, local };
  return { kind: 'attribute', name, value: builtInScalar(type), min: 0, max: 1, hint, doc: [] };
}

/** For a nil element that has to keep its other attributes, where `null` would lose them. */
export const XSI_NIL = xsiAttribute('nil', 'boolean');
/** For an element whose type no class stands for. */
export const XSI_TYPE = xsiAttribute('type', 'QName', 'xsiType');
export const SCHEMA_HINTS = ['schemaLocation', 'noNamespaceSchemaLocation'].map((local) =>
  xsiAttribute(local, 'string'),
);
