import type { AnyClass } from './class';
import type {
  AnyOptions,
  Cases,
  Check,
  ChoiceOptions,
  EmbedOptions,
  FieldOptions,
  MapOptions,
  RootOptions,
  TypeOptions,
} from './options';

/** The name of a property decorator. */
export type DecoratorName =
  | 'XmlField'
  | 'XmlAttr'
  | 'XmlText'
  | 'XmlEmbedsOne'
  | 'XmlEmbedsMany'
  | 'XmlMap'
  | 'XmlChoice'
  | 'XmlAny'
  | 'XmlAnyAttr';

/** What a property decorator was given. Nothing is checked until the class is first used. */
export interface PropertyRecord {
  decorator: DecoratorName;
  options: FieldOptions & EmbedOptions & ChoiceOptions & AnyOptions & Omit<MapOptions, 'type'>;
  embed?: () => AnyClass | readonly AnyClass[];
  cases?: Cases;
  /** In a mapped type, the class that declares it, which gives its namespace and its design type. */
  owner?: AnyClass;
}

/** What the decorators of one class recorded, without those of its base classes. */
export interface ClassRecord {
  root?: RootOptions & { name: string };
  type?: TypeOptions;
  properties: (PropertyRecord & { key: string })[];
  checks: Check[];
  /**
   * Set for a subclass that is written in place of its base. These properties may be absent, or hold a mask such as `'***'`
   * in place of their type. `isNamed` gives it the type name of its base.
   */
  loose?: { keys: readonly string[]; isNamed: boolean };
  /** Whether a plan, or a list of rules, was compiled for this class. */
  isUsed: boolean;
}

const records = new WeakMap<AnyClass, ClassRecord>();
const recorded: WeakRef<AnyClass>[] = [];
let revision = 0;

/** A class's record, to compile a plan from. */
export function readRecord(target: AnyClass): ClassRecord {
  const record = recordOf(target);
  record.isUsed = true;
  return record;
}

/** A class's record, to add to. Plans that were compiled from it are then out of date. */
export function editRecord(target: AnyClass): ClassRecord {
  const record = recordOf(target);
  if (record.isUsed) revision++;
  return record;
}

/** Changes whenever a class is mapped further after its first use. */
export function registryRevision(): number {
  return revision;
}

/** The classes that have a root or a property of their own. */
export function mappedClasses(): AnyClass[] {
  return recorded
    .flatMap((one) => one.deref() ?? [])
    .filter((target) => recordOf(target).root ?? recordOf(target).properties.length > 0);
}

function recordOf(target: AnyClass): ClassRecord {
  if (!records.has(target)) {
    records.set(target, { properties: [], checks: [], isUsed: false });
    if (typeof WeakRef === 'function') recorded.push(new WeakRef(target));
  }
  return records.get(target)!;
}
