import { contextFor, mappedPlanOf, rootElement, toNodes } from '../encode/builder/build';
import { builderOf } from '../encode/builder/builders';
import type { EncodeOptions } from '../encode/options';
import type { WriteContext } from '../write/derive/write-context';
import { localOf } from '../xml/names';
import { declaredPrefix } from '../xml/namespaces';
import { isElement, type XmlAttribute, type XmlElement, type XmlNode } from '../xml/nodes';
import { TypeAdder } from './encoding/add-types';
import { mapsWholeBody, messageMarkOf } from './encoding/marks';
import { addResult, isRpcReply } from './encoding/rpc';
import { ENVELOPE_NAMESPACES, type SoapVersion } from './versions';

/** What the parts of an envelope are written inside. */
export interface EnvelopeScope {
  version: SoapVersion;
  /** The prefix of SOAP's own names. */
  soap: string;
  /** The caller's. They are declared on the envelope, unless one of them is `soap` for another namespace. */
  prefixes: Readonly<Record<string, string>>;
  context: WriteContext;
}

export function envelopeScope(version: SoapVersion, options: EncodeOptions): EnvelopeScope {
  const prefixes = options.prefixes || {};
  const own = Object.keys(prefixes).find(
    (prefix) => prefix && prefixes[prefix] === ENVELOPE_NAMESPACES[version],
  );
  return { version, soap: own ?? 'soap', prefixes, context: contextFor(options) };
}

/** The nodes of a header block, a body part or a fault's detail, with the prefixes of the envelope. */
export function buildPart(value: unknown, scope: EnvelopeScope): XmlNode[] {
  if (Array.isArray(value)) return value.flatMap((item) => buildPart(item, scope));
  const plan = typeof value === 'object' && value !== null && !builderOf(value) && mappedPlanOf(value);
  if (!plan) return toNodes(value, scope.context);
  const { soap, prefixes } = scope;
  const root = rootElement(value, plan, scope.context, prefixes);
  const isEncoded = messageMarkOf(plan)?.encoded;
  const isWhole = mapsWholeBody(plan);
  const isInherited = ([name, uri]: XmlAttribute): boolean => {
    const prefix = declaredPrefix(name);
    return !!prefix && (prefix === soap ? ENVELOPE_NAMESPACES[scope.version] : prefixes[prefix]) === uri;
  };
  return (isWhole ? partsOf(root) : [root]).map((part) => {
    const target = isWhole ? plan.group.childrenByName.get(localOf(part.name))?.[0] : undefined;
    if (isEncoded && (target || !isWhole)) new TypeAdder(part, scope.version, soap).addAll(plan, target);
    if (isEncoded && scope.version === '1.2' && isRpcReply(plan)) addResult(part);
    return { ...part, attributes: part.attributes.filter((attribute) => !isInherited(attribute)) };
  });
}

/** The children of a class's own `Body`, each with the declarations that it had from there. */
function partsOf(body: XmlElement): XmlElement[] {
  const declarations = body.attributes.filter(([name]) => declaredPrefix(name) !== undefined);
  return body.children
    .filter(isElement)
    .map((part) => ({ ...part, attributes: [...new Map([...declarations, ...part.attributes])] }));
}
