import type { Instance, Part, PropertyPlan, XmlName } from '../../metadata/plan';
import type { Gate, Gates } from '../../validation/gates';
import type { StartTag } from '../namespaces/start-tag';
import { WriteScope } from '../namespaces/write-scope';
import type { Output } from '../output/output';
import type { Host } from './read-back';
import type { ElementStep } from './steps';

/** An element that is being written. It does not change once its content is, so a stream can come back to it later. */
export interface Site extends Host {
  readonly parent: Site | undefined;
  readonly depth: number;
  readonly local: string;
  /** The instance whose element, or wrapper, it is. */
  readonly owner: Instance | undefined;
  /** The property whose value it is, and for a list, which item; else -1. */
  readonly property: PropertyPlan | undefined;
  readonly index: number;
  /** Its namespace and the scope inside it. */
  uri: string;
  scope: WriteScope;
  /** It is there for the element of an instance, and only when rules are run. */
  gates?: Gates | undefined;
  /** What `keepTypes` has noted of `owner`. */
  keptTypes: KeptTypes | undefined;
  /** Set for an entry of a map. `part` is where the key goes, if the element is also that of an instance. */
  entry?: { key: string; part: Part | undefined };
}

/** Writes back the `xsi:type` and the prefixes that an instance was read with, though no property holds them. */
export interface KeptTypes {
  /** Declares the prefixes on the instance's own tag, and gives its type. */
  startTag(local: string, tag: StartTag): XmlName | undefined;
  /** Writes a scalar or a nil child with its type, and tells whether it had one. */
  writeChild(out: Output, step: ElementStep, value: unknown, index: number, site: Site): boolean;
}

/** What stands around a root element. */
export function documentSite(scope = WriteScope.outermost(), uri = ''): Site {
  return {
    parent: undefined,
    depth: 0,
    local: '',
    owner: undefined,
    property: undefined,
    index: -1,
    uri,
    scope,
    keptTypes: undefined,
    aliases: undefined,
  };
}

export function childSite(
  parent: Site,
  local: string,
  owner: Instance | undefined,
  property?: PropertyPlan,
  index = -1,
): Site {
  return {
    parent,
    depth: parent.depth + 1,
    local,
    owner,
    property,
    index,
    uri: parent.uri,
    scope: parent.scope,
    keptTypes: undefined,
    aliases: parent.aliases,
  };
}

/** The gate that the rules of the instance at `site` are behind. Wrappers and entries may lie between it and its owner. */
export function gateBefore({ property, parent }: Site): Gate | undefined {
  for (let at = parent; at; at = at.parent) {
    if ('gates' in at) return at.gates?.to(property!);
    property ??= at.property;
  }
  return undefined;
}

/** The XML path and the property path of an element. */
export function pathsOf(site: Site): { path: string; property: string } {
  let path = '';
  const steps: string[] = [];
  for (let at: Site | undefined = site; at; at = at.parent) {
    const { local, property, index, entry, parent }: Site = at;
    if (local !== '') path = `/${local}${index < 0 ? '' : `[${index + 1}]`}${path}`;
    // The child that holds an entry's value is no further step.
    if (parent?.entry && !parent.owner) continue;
    if (entry) steps.unshift(`${property!.key}.${entry.key}`);
    else if (property)
      steps.unshift(
        `${property.key}${index < 0 ? '' : `[${index}]`}${property.kind === 'choice' && local !== '' ? '.value' : ''}`,
      );
  }
  return { path, property: steps.join('.') };
}
