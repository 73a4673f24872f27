import { type QName, qname } from '../../converters/qname';
import { element } from '../../encode/builder/node-helpers';
import { localOf } from '../../xml/names';
import { declaredPrefix } from '../../xml/namespaces';
import type { XmlElement } from '../../xml/nodes';
import type { SoapFault } from './fault';
import type { SoapVersion } from './versions';

const RENAMED: Record<SoapVersion, Map<string, string>> = {
  '1.1': new Map(Object.entries({ Sender: 'Client', Receiver: 'Server' })),
  '1.2': new Map(Object.entries({ Client: 'Sender', Server: 'Receiver' })),
};

/** https://www.w3.org/TR/soap12-part1/#faultcodes */
const CODES_OF_1_2 = new Set([
  'Sender',
  'Receiver',
  'MustUnderstand',
  'VersionMismatch',
  'DataEncodingUnknown',
]);

/** A fault as an element, inside an envelope that has the prefix `soap`. */
export function buildFault(fault: SoapFault, version: SoapVersion): XmlElement {
  const { codeNamespace: uri, reason, role, detail } = fault;
  const local = uri === undefined ? (RENAMED[version].get(fault.code) ?? fault.code) : fault.code;
  if (version === '1.1') {
    return element('soap:Fault', {}, [
      codeElement('faultcode', { uri, local }),
      element('faultstring', {}, reason),
      role === undefined ? null : element('faultactor', {}, role),
      detailElement('detail', detail),
    ]);
  }
  // SOAP 1.2 has a closed set of codes, and takes any other as a subcode.
  const isOwn = uri === undefined && CODES_OF_1_2.has(local);
  const codes = isOwn ? [{ local }] : [{ local: 'Receiver' }, { uri: uri ?? '', local }];
  return element('soap:Fault', {}, [
    nestCodes('soap:Code', [...codes, ...fault.subcodes]),
    element('soap:Reason', {}, element('soap:Text', { 'xml:lang': 'en' }, reason)),
    role === undefined ? null : element('soap:Role', {}, role),
    detailElement('soap:Detail', detail),
  ]);
}

/** Without a namespace, a code is one of SOAP's. */
type Code = Partial<QName> & { local: string };

function nestCodes(name: string, [code, ...rest]: Code[]): XmlElement {
  return element(name, {}, [
    codeElement('soap:Value', code),
    rest.length > 0 ? nestCodes('soap:Subcode', rest) : null,
  ]);
}

function codeElement(name: string, { uri, local }: Code): XmlElement {
  const prefix = uri === undefined ? 'soap:' : uri && 'code:';
  const text = qname.format({ uri: uri ?? '', local }, { qualify: () => prefix + local });
  return element(name, { 'xmlns:code': uri || undefined }, text);
}

/** A fault that was read without a class has the detail element itself, and is passed on without a second one. */
function detailElement(name: string, detail: unknown): XmlElement | null {
  if (detail === undefined || detail === null) return null;
  const read = detail as XmlElement;
  if (read.kind !== 'element' || localOf(read.name).toLowerCase() !== 'detail')
    return element(name, {}, detail);
  const attributes = read.attributes.filter(([key]) => !['', 'soap'].includes(declaredPrefix(key)!));
  return element(name, attributes, read.children);
}
