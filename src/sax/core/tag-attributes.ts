import { addDefaults, normalizeAttributes } from '../../dtd/attribute-lists';
import type { AttributeList } from '../../dtd/dtd';
import { Fault } from '../../errors/fault';
import type { Allowance } from '../../input/allowance';
import type { ReadOptions } from '../../input/read-options';
import type { XmlAttribute } from '../../xml/nodes';

/** Shared by all tags that have none. Nothing may be added to it. It is cut from a list, so that V8 takes both for one kind. */
export const NO_ATTRIBUTES = ([['', '']] as XmlAttribute[]).slice(1);
/** Up to this many attributes, comparing every pair is faster than a set. */
const FEW_ATTRIBUTES = 8;

export function withoutDuplicates(
  attributes: XmlAttribute[],
  tag: string,
  options: ReadOptions,
): XmlAttribute[] {
  if (areFewAndDistinct(attributes)) return attributes;
  const seen = new Set<string>();
  return attributes.filter(([name]) => {
    if (!seen.has(name)) return seen.add(name);
    if (options.duplicateAttributes === 'first') return false;
    throw new Fault(
      'syntax',
      `duplicate attribute ${name} on <${tag}>; to keep the first, set duplicateAttributes: 'first'`,
    );
  });
}

export function areFewAndDistinct(attributes: XmlAttribute[]): boolean {
  if (attributes.length > FEW_ATTRIBUTES) return false;
  for (let i = 1; i < attributes.length; i++) {
    for (let k = 0; k < i; k++) if (attributes[i][0] === attributes[k][0]) return false;
  }
  return true;
}

/** The attributes with the types and defaults that the DTD gives them. */
export function asDeclared(
  given: XmlAttribute[],
  list: AttributeList,
  allowance: Allowance,
  options: ReadOptions,
): XmlAttribute[] {
  const attributes = [...given];
  normalizeAttributes(list, attributes);
  if (options.defaultAttributes !== false) addDefaults(list, attributes, allowance);
  return attributes;
}
