import type { Cursor } from '../sax/core/sink';
import { trim } from '../xml/characters';
import { localOf } from '../xml/names';
import type { XmlAttribute } from '../xml/nodes';
import { ENVELOPE_NAMESPACES, ROLE_ATTRIBUTES, type SoapVersion, versionOf } from './versions';

/** The roles that the last receiver of a message plays. https://www.w3.org/TR/soap12-part1/#soaproles */
const OWN_ROLES = new Set([
  '',
  'http://schemas.xmlsoap.org/soap/actor/next',
  `${ENVELOPE_NAMESPACES['1.2']}/role/next`,
  `${ENVELOPE_NAMESPACES['1.2']}/role/ultimateReceiver`,
]);

/** A block for this role is only there for others to point at. */
export const NO_ROLE = `${ENVELOPE_NAMESPACES['1.2']}/role/none`;

/** What the header block that has just opened asks of a receiver that also plays `roles`. */
export function addressOf(
  attributes: readonly XmlAttribute[],
  { scope }: Cursor,
  version: SoapVersion,
  roles: readonly string[] = [],
): { role: string; isOurs: boolean; isMandatory: boolean } {
  if (attributes.length === 0) return { role: '', isOurs: true, isMandatory: false };
  const valueOf = (local: string): string =>
    trim(
      attributes.find(([name]) => localOf(name) === local && versionOf(scope.attributeUri(name)))?.[1] ?? '',
    );
  const role = valueOf(ROLE_ATTRIBUTES[version]);
  return {
    role,
    isOurs: OWN_ROLES.has(role) || roles.includes(role),
    isMandatory: ['1', 'true'].includes(valueOf('mustUnderstand')),
  };
}
