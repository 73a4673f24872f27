import type { Type } from '@nestjs/common';
import type { AnyClass, Constructor } from '../../metadata/class';
import { constructOf, namespaceOf, rootOwnerOf } from '../../metadata/class-names';
import { declaredProperties } from '../../metadata/compile-class';
import { isArrayType } from '../../metadata/compile-scalar';
import type { Instance } from '../../metadata/plan';
import { isMiscomputed } from '../../metadata/probe';
import { editRecord, type PropertyRecord, readRecord } from '../../metadata/registry';
import { foreignBaseOf, markCarried } from '../host/mapped-types';

const DESIGN_TYPE = 'design:type';

interface Selection {
  keeps?(key: string): boolean;
  isPartial?: boolean;
}

/** Gives a class that Nest made the mapping of its sources. It compiles no plan, as embedded classes may not be there yet. */
export function carryMapping<T>(made: Constructor, sources: AnyClass[], selection: Selection): Type<T> {
  const initial = new made() as Instance;
  const properties = new Map<string, PropertyRecord & { key: string }>();
  const strays: string[] = [];
  for (const source of sources) {
    const isConstructed = constructOf(source) !== undefined;
    for (const [key, record] of declaredProperties(source)) {
      if (selection.keeps?.(key) === false) continue;
      const designType: unknown = Reflect.getOwnMetadata(DESIGN_TYPE, record.owner.prototype as object, key);
      const owner = isConstructed ? withoutAccessors(record.owner) : record.owner;
      for (const { prototype } of designType ? [made, owner] : [])
        Reflect.defineMetadata(DESIGN_TYPE, designType, prototype as object, key);
      const options = { ...record.options };
      if (selection.isPartial)
        options[willBeCollection(record, designType, initial[key]) ? 'keepAbsent' : 'optional'] = true;
      properties.set(key, { ...record, key, owner, options });
      if (initial[key] !== undefined && (isConstructed || isMiscomputed(source, key, initial[key])))
        strays.push(key);
    }
  }
  editRecord(made).properties.push(...properties.values());
  carryNames(made, sources);
  if (!sources.some(foreignBaseOf)) markCarried(made);
  return (strays.length > 0 ? withoutValues(made, strays) : made) as Type<T>;
}

/** `construct` and subtypes stay behind, since they give instances of the source. */
function carryNames(made: AnyClass, sources: AnyClass[]): void {
  const record = editRecord(made);
  const roots = sources.flatMap((source) => rootOwnerOf(source) ?? []).map((one) => readRecord(one).root!);
  const merged = (option: 'prefixes' | 'namespaceAliases'): Record<string, string> | undefined =>
    roots.map((root) => root[option]).reduceRight((later, own) => (own ? { ...later, ...own } : later));
  if (roots.length > 0) {
    record.root = {
      ...roots[0],
      prefixes: merged('prefixes'),
      namespaceAliases: merged('namespaceAliases'),
      construct: undefined,
    };
  }
  const namespace = namespaceOf(sources.find(rootOwnerOf) ?? sources[0]);
  if (namespace !== record.root?.namespace) record.type = { namespace };
}

/** What the plan will say of it, which cannot be compiled yet. */
function willBeCollection(
  { decorator, options }: PropertyRecord,
  designType: unknown,
  initial: unknown,
): boolean {
  const isArray =
    Array.isArray(options.type ?? initial) || (options.type === undefined && isArrayType(designType));
  const many = options.many === true;
  const lists = { XmlField: isArray, XmlEmbedsOne: many, XmlChoice: many, XmlEmbedsMany: true, XmlAny: true };
  return { ...lists, XmlMap: true, XmlAttr: false, XmlText: false, XmlAnyAttr: false }[decorator];
}

/** With `construct`, a getter stands for a value that is read. In the mapped type that is a plain property. */
function withoutAccessors(owner: AnyClass): AnyClass {
  return namedAs(owner, class extends (owner as Constructor) {});
}

/** Nest takes for an initialiser whatever the source's constructor sets, even if it needed arguments for that. */
function withoutValues(made: Constructor, keys: string[]): AnyClass {
  return namedAs(
    made,
    class extends made {
      constructor() {
        super();
        for (const key of keys) Reflect.deleteProperty(this, key);
      }
    },
  );
}

function namedAs({ name }: AnyClass, target: AnyClass): AnyClass {
  return Object.defineProperty(target, 'name', { value: name });
}
