import { type QName, qname } from '../converters/qname';
import { element } from '../encode/builder/node-helpers';
import { isNCName, localOf } from '../xml/names';
import { declaredPrefix } from '../xml/namespaces';
import type { XmlElement } from '../xml/nodes';
import { buildPart, type EnvelopeScope } from './build-part';
import type { SoapFault } from './fault';
import { type SoapVersion, versionOf } from './versions';

const RENAMED: Record<SoapVersion, Map<string, string>> = {
  '1.1': new Map(
    Object.entries({
      Sender: 'Client',
      Receiver: 'Server',
      DataEncodingUnknown: 'Client.DataEncodingUnknown',
    }),
  ),
  '1.2': new Map(Object.entries({ Client: 'Sender', Server: 'Receiver' })),
};

/** https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383510 */
const CODES_OF_1_1 = /^(?:Client|Server|MustUnderstand|VersionMismatch)(?:\.|$)/;

/** https://www.w3.org/TR/soap12-part1/#faultcodes */
const CODES_OF_1_2 = new Set([
  'Sender',
  'Receiver',
  'MustUnderstand',
  'VersionMismatch',
  'DataEncodingUnknown',
]);

/** WS-Security blames the sender for all of its codes. */
const SECURITY = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';

/** Whether SOAP 1.2 has the code `Sender` for a fault. */
export function isSenderFault(fault: SoapFault): boolean {
  const uri = ownNamespace(fault);
  return uri === undefined ? /^(Client|Sender)(\.|$)/.test(fault.code) : uri === SECURITY;
}

/** The namespace of a code, unless it is that of SOAP, even spelled out. */
function ownNamespace({ codeNamespace }: SoapFault): string | undefined {
  return versionOf(codeNamespace ?? '') ? undefined : codeNamespace;
}

/** A fault as an element. */
export function buildFault(fault: SoapFault, scope: EnvelopeScope): XmlElement {
  const { version, soap, prefixes } = scope;
  // The parts of a fault, and codes without a prefix, are in no namespace.
  const attributes = { xmlns: prefixes[''] ? '' : undefined };
  const { reason, role, detail } = fault;
  const uri = ownNamespace(fault);
  // SOAP 1.1 refines a code after a dot.
  const [general, ...refinements] = fault.code.split('.');
  const renamed = RENAMED[version].get(general) ?? general;
  if (version === '1.1') {
    const refined = [renamed, ...refinements].join('.');
    const allowed = CODES_OF_1_1.test(refined) ? refined : `Server${refined && `.${refined}`}`;
    const local = uri === undefined ? allowed : fault.code;
    return element(`${soap}:Fault`, attributes, [
      codeElement('faultcode', { uri, local }, soap),
      element('faultstring', {}, reason),
      role === undefined ? null : element('faultactor', {}, role),
      detailElement('detail', detail, scope),
    ]);
  }
  // SOAP 1.2 has a closed set of codes, and takes any other as a subcode.
  const isOwn = uri === undefined && CODES_OF_1_2.has(renamed);
  const codes = isOwn
    ? [
        { local: renamed },
        ...refinements
          .filter(Boolean)
          .map((local) => ({ uri: '', local: isNCName(local) ? local : `_${local}` })),
      ]
    : [{ local: isSenderFault(fault) ? 'Sender' : 'Receiver' }, { uri: uri ?? '', local: fault.code }];
  return element(`${soap}:Fault`, attributes, [
    nestCodes(`${soap}:Code`, [...codes, ...fault.subcodes], soap),
    element(`${soap}:Reason`, {}, element(`${soap}:Text`, { 'xml:lang': 'en' }, reason)),
    role === undefined ? null : element(`${soap}:Role`, {}, role),
    detailElement(`${soap}:Detail`, detail, scope),
  ]);
}

/** Without a namespace, a code is one of SOAP's. */
type Code = Partial<QName> & { local: string };

function nestCodes(name: string, [code, ...rest]: Code[], soap: string): XmlElement {
  return element(name, {}, [
    codeElement(`${soap}:Value`, code, soap),
    rest.length > 0 ? nestCodes(`${soap}:Subcode`, rest, soap) : null,
  ]);
}

function codeElement(name: string, { uri, local }: Code, soap: string): XmlElement {
  const own = soap === 'code' ? 'own' : 'code';
  const prefix = uri === undefined ? `${soap}:` : uri && `${own}:`;
  const text = qname.format({ uri: uri ?? '', local }, { qualify: () => prefix + local });
  return element(name, { [`xmlns:${own}`]: uri || undefined }, text);
}

/** A fault that was read without a class has the detail element itself, and is passed on without a second one. */
function detailElement(name: string, detail: unknown, scope: EnvelopeScope): XmlElement | null {
  if (detail === undefined || detail === null) return null;
  const read = detail as XmlElement;
  if (read.kind !== 'element' || localOf(read.name).toLowerCase() !== 'detail')
    return element(name, {}, buildPart(detail, scope));
  const attributes = read.attributes.filter(([key]) => !['', scope.soap].includes(declaredPrefix(key)!));
  return element(name, attributes, read.children);
}
