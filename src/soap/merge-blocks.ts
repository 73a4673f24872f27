import { localOf } from '../xml/names';
import { declaredPrefix } from '../xml/namespaces';
import type { XmlElement } from '../xml/nodes';
import type { EnvelopeScope } from './build-part';
import { ROLE_ATTRIBUTES } from './versions';

/**
 * The blocks of the options `addressing` and `security`, and then the caller's own. A receiver may get only one of
 * each: https://www.w3.org/TR/ws-addr-soap/, and section 5 of SOAP Message Security.
 */
export function mergeBlocks(added: XmlElement[], own: XmlElement[], scope: EnvelopeScope): XmlElement[] {
  if (added.length === 0) return own;
  const taken = new Set(own.map((block) => identityOf(block, scope)));
  const isTaken = (block: XmlElement): boolean => taken.has(identityOf(block, scope));
  if (added.some((block) => localOf(block.name) === 'Security' && isTaken(block)))
    throw new TypeError(
      'headers has a Security block for the same receiver as security, and WS-Security allows only one. Set security to false, or give one of them a role.',
    );
  return [...added.filter((block) => !isTaken(block)), ...own];
}

function identityOf({ name, attributes }: XmlElement, { prefixes, version }: EnvelopeScope): string {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  const uri = attributes.find(([key]) => declaredPrefix(key) === prefix)?.[1] ?? prefixes[prefix];
  const role = attributes.find(([key]) => key.endsWith(`:${ROLE_ATTRIBUTES[version]}`))?.[1];
  return JSON.stringify([uri, localOf(name), role]);
}
