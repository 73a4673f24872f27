import { plansOf, type Roots } from '../decode/roots';
import { XmlAny, XmlAnyAttr } from '../decorators/any-decorators';
import { defineXml } from '../decorators/define-xml';
import { XmlText } from '../decorators/scalar-decorators';
import type { AnyClass } from '../metadata/class';
import { rootPlanOf } from '../metadata/plan-of';
import type { XmlElement } from '../xml/nodes';
import { ADDRESSING_NAMESPACE } from './addressing';
import type { SoapDefaults } from './defaults';
import { SECURITY_NAMESPACE } from './security/security-header';

const ADDRESSING_BLOCKS = ['Action', 'MessageID', 'RelatesTo', 'To', 'From', 'ReplyTo', 'FaultTo'];

class KnownBlock {
  attributes?: Record<string, string>;
  elements?: XmlElement[];
  text?: string;
}

const classes = new Map<string, AnyClass>();

/**
 * The classes of a reply's header blocks, with some for the blocks that answer the request's `addressing` and
 * `security`. Servers mark those `mustUnderstand`, and a caller who asked for them should not have to map them.
 */
export function withKnownBlocks(
  own: Roots | undefined,
  settings: Pick<SoapDefaults, 'addressing' | 'security'>,
): Roots | undefined {
  const names = [
    ...(settings.addressing ? ADDRESSING_BLOCKS.map((local) => ({ local, uri: ADDRESSING_NAMESPACE })) : []),
    ...(settings.security ? [{ local: 'Security', uri: SECURITY_NAMESPACE }] : []),
  ];
  if (names.length === 0) return own;
  const given = [own ?? []].flat();
  const mapped = given.length > 0 ? plansOf(given, rootPlanOf).map(({ root }) => root!.name) : [];
  const isFree = ({ local, uri }: (typeof names)[number]): boolean =>
    !mapped.some((name) => name.local === local && [uri, '*', '', undefined].includes(name.uri));
  return [...given, ...names.filter(isFree).map(({ local, uri }) => classFor(local, uri))];
}

/** Whether a block was read only to be passed over. */
export function isKnownBlock(block: object): boolean {
  return block instanceof KnownBlock;
}

export function isKnownClass({ prototype }: AnyClass): boolean {
  return prototype instanceof KnownBlock;
}

function classFor(root: string, namespace: string): AnyClass {
  if (!classes.has(root)) {
    const properties = {
      attributes: XmlAnyAttr(),
      elements: XmlAny(),
      text: XmlText({ type: String, optional: true }),
    };
    classes.set(root, defineXml(class extends KnownBlock {}, { root, namespace, properties }));
  }
  return classes.get(root)!;
}
