import { isDate } from '../../converters/date';
import { builtInConverter } from '../../converters/scalar-type';
import { describeValue, messageOf } from '../../errors/describe';
import { checkTolerate } from '../../errors/tolerate';
import { classOf } from '../../metadata/class';
import type { ClassPlan, Instance } from '../../metadata/plan';
import { planOf, rootPlanOf } from '../../metadata/plan-of';
import { notesByInstance } from '../../preserve/types/noted';
import { InstanceWriter } from '../../write/derive/instance-writer';
import type { WriteContext } from '../../write/derive/write-context';
import type { RenderOptions } from '../../write/options';
import { sparseIf } from '../../write/output/sparse-output';
import { TreeWriter } from '../../write/output/tree-writer';
import { Unwritable } from '../../write/output/unwritable';
import type { XmlContent, XmlElement, XmlNode } from '../../xml/nodes';
import type { EncodeOptions } from '../options';
import { builderOf } from './builders';

const NODE_KINDS = new Set<unknown>(['element', 'cdata', 'comment', 'reference', 'processingInstruction']);
const MAX_NESTING = 256;

/** Builders call `build` themselves, so only a count across the calls can see one that never ends. */
let nesting = 0;

/** The builder protocol and some options, as the writer of instances uses them. */
export function contextFor({ omitEmpty, prefixes, tolerate = [], onWarning }: EncodeOptions): WriteContext {
  checkTolerate(tolerate);
  const context: WriteContext = {
    validator: undefined,
    omitsEmpty: omitEmpty,
    isUnprefixed: prefixes === false,
    onMissing: tolerate.includes('missing') ? (issue) => onWarning?.(issue) : undefined,
    toNodes: (value) => toNodes(value, context),
    keptTypesOf: (instance) => notesByInstance.get(instance),
    custom: (value) => (builderOf(value) ? toNodes(value, context) : undefined),
  };
  return context;
}

const PLAIN = /* @__PURE__ */ contextFor({});

/**
 * Turns a value into nodes, by the first of: its own `[toXml]()` method, a function given to `registerBuilder`, and its
 * decorators. Scalars become text, arrays are spliced, and `null` and `undefined` are nothing.
 */
export function build(value: unknown): XmlContent {
  const nodes = toNodes(value);
  return nodes.length === 1 && !Array.isArray(value) ? nodes[0] : nodes;
}

export function toNodes(value: unknown, context = PLAIN, nodes: XmlNode[] = []): XmlNode[] {
  if (value === null || value === undefined) return nodes;
  if (typeof value !== 'object') {
    nodes.push(scalarText(value));
    return nodes;
  }
  try {
    if (++nesting > MAX_NESTING)
      throw new Unwritable(
        `${describeValue(value)} is built from itself, and XML cannot hold a cycle`,
      ).toXmlError();
    addObject(value, context, nodes);
  } finally {
    nesting--;
  }
  return nodes;
}

function addObject(value: object, context: WriteContext, nodes: XmlNode[]): void {
  const builder = builderOf(value);
  const plan = builder ? undefined : mappedPlanOf(value);
  if (builder) {
    toNodes(builder(value), context, nodes);
  } else if (plan) {
    nodes.push(rootElement(value, plan, context));
  } else if (Array.isArray(value)) {
    for (const item of value) toNodes(item, context, nodes);
  } else {
    nodes.push(NODE_KINDS.has((value as { kind?: unknown }).kind) ? (value as XmlNode) : scalarText(value));
  }
}

/** The element of a mapped instance. */
export function rootElement(
  value: object,
  plan: ClassPlan,
  context: WriteContext,
  prefixes?: RenderOptions['prefixes'],
): XmlElement {
  const tree = new TreeWriter();
  new InstanceWriter(sparseIf(context.omitsEmpty, tree), context).writeRoot(
    value as Instance,
    plan,
    prefixes,
  );
  return tree.nodes[0] as XmlElement;
}

/** The plan of a value that has mapping decorators. */
export function mappedPlanOf(value: object): ClassPlan | undefined {
  const target = classOf(value);
  if (!target) return undefined;
  const { root, properties } = planOf(target);
  return root || properties.length > 0 ? rootPlanOf(target) : undefined;
}

function scalarText(value: unknown): string {
  if (typeof value === 'string') return value;
  const converter =
    typeof value !== 'object' || isDate(value)
      ? builtInConverter(isDate(value) ? Date : value!.constructor)
      : undefined;
  try {
    if (converter) return converter.format(value, { qualify: (_, local) => local });
  } catch (error) {
    throw new Unwritable(messageOf(error)).toXmlError();
  }
  const advice =
    typeof value === 'object'
      ? '; make it with create(Class, data), or give it decorators, a [toXml]() method or registerBuilder'
      : '';
  throw new Unwritable(`${describeValue(value)} cannot be written as XML${advice}`).toXmlError();
}
