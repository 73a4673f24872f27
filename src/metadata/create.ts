import { canWrite } from '../converters/converter';
import { messageOf, quote } from '../errors/describe';
import { IssueList, validationError } from '../errors/issue-list';
import { logMistake } from '../errors/likely-mistake';
import { XmlDefinitionError } from '../errors/xml-error';
import { bounded, NOWHERE, type XmlIssue } from '../errors/xml-issue';
import { setOwn } from '../xml/set-own';
import { type AnyClass, type Class, classOf, type Constructor } from './class';
import { isDictionary } from './dictionary';
import type { Init } from './init';
import { blankInstance, constructed } from './instantiate';
import { hasEmbeds, isCollection } from './kinds';
import { meantBy } from './meant-key';
import type { ClassPlan, Instance, PropertyPlan } from './plan';
import { planForData, planOf } from './plan-of';
import { collect, fitsContainer, type Item, itemsOf, mapItems } from './traverse';
import { issueAt, type Way, wayInto, wayToRoot } from './way';

/** The options of `create`. */
export interface CreateOptions {
  /** Makes each key that is not mapped an `unknown` issue, at any depth. */
  strict?: boolean;
  /** Takes the warning of a key that looks misspelt, in place of the console. */
  onWarning?: (issue: XmlIssue) => void;
}

/**
 * An instance from plain data. Nested objects become instances, initialisers stay, and a list that is left out is `[]`.
 * A bare value stands for the text of a class with `@XmlText`. No value is checked until the instance is encoded, except by
 * a class's `construct`.
 *
 * @example
 * create(Order, { id: '7', customer: { name: 'Ada' }, lines: [{ sku: 'A', quantity: 1 }] }, { strict: true });
 */
export function create<T extends object>(
  target: Constructor<T>,
  data: NoInfer<Init<T>>,
  options?: CreateOptions,
): T;
/** The same for a class whose constructor is private. */
export function create<T extends object>(
  target: Class<T>,
  data: NoInfer<Init<T>>,
  options?: CreateOptions,
): T;
export function create<T extends object>(
  target: Class<T>,
  data: NoInfer<Init<T>>,
  options: CreateOptions = {},
): T {
  return new Creation(options).root(planOf(target as AnyClass), data as Instance) as T;
}

class Creation {
  private readonly issues = new IssueList();
  /** The items of a list that is no array are made later, as they are read. */
  private isOver = false;

  constructor(private readonly options: CreateOptions) {}

  root(plan: ClassPlan, data: Instance): Instance {
    const instance = this.instantiate(plan, data, wayToRoot(plan));
    this.isOver = true;
    if (!this.issues.isEmpty) throw this.issues.toError();
    return instance;
  }

  private instantiate(declared: ClassPlan, data: Instance, way: Way): Instance {
    const plan = planForData(data, declared);
    const instance = blankInstance(plan);
    for (const { key, absence, isComputed } of plan.properties)
      if (absence.clears && !isComputed) instance[key] = undefined;
    for (const [key, value] of Object.entries(data)) {
      const property = plan.propertiesByKey.get(key);
      if (!property) this.unknown(key, plan, data, key in instance, way);
      if (value !== undefined) setOwn(instance, key, property ? this.convert(property, value, way) : value);
    }
    for (const property of plan.properties) {
      const { key, kind, absence } = property;
      if (instance[key] !== undefined || absence.staysUndefined) continue;
      if (isCollection(property)) instance[key] = collect(property, []);
      else if (kind === 'anyAttributes') instance[key] = {};
    }
    if (!plan.construct || !this.issues.isEmpty) return instance;
    try {
      return constructed(plan, instance);
    } catch (error) {
      if (error instanceof XmlDefinitionError) throw error;
      throw validationError([{ ...issueAt(way, 'rule', messageOf(error)), rule: 'construct' }]);
    }
  }

  private convert(property: PropertyPlan, given: unknown, owner: Way): unknown {
    const isCopied = property.many ? Array.isArray(given) : isCollection(property) && isDictionary(given);
    // The instance gets an array or a dictionary of its own.
    const own = isCopied ? collect(property, itemsOf(property, given)) : given;
    const isEntered = hasEmbeds(property) || (this.options.strict && property.kind === 'choice');
    if (!isEntered || !fitsContainer(property, own)) return own;
    return mapItems(property, own, (item) => this.instanceFor(item, wayInto(owner, property, item)));
  }

  private instanceFor({ form, held, value }: Item, way: Way): unknown {
    if (this.options.strict && held !== value && isDictionary(held))
      for (const key of Object.keys(held))
        if (key !== 'kind' && key !== 'value')
          this.refuse(way, `the key ${quote(key)} is not one of a choice`);
    if (form?.kind !== 'classElement' || value === undefined || value === null) return value;
    const { embed } = form;
    if (typeof value === 'object' && !classOf(value)) return this.instantiate(embed, value as Instance, way);
    const { text } = embed.group;
    const isBare =
      text?.kind === 'text' &&
      (typeof value !== 'object' ||
        (!(value instanceof embed.target) && canWrite(text.scalar.converter, value)));
    return isBare ? this.instantiate(embed, { [text.key]: value }, way) : value;
  }

  /** A class may have a member of its own that it does not map, which is then no slip. */
  private unknown(key: string, plan: ClassPlan, data: Instance, isMember: boolean, way: Way): void {
    const { strict, onWarning } = this.options;
    const meant = isMember ? undefined : meantBy(key, plan, data);
    const message = `${plan.target.name} does not map the key ${quote(key)}${meant ? `; did you mean ${meant.key}?` : ''}`;
    if (strict) return this.refuse(way, message, key);
    if (!meant || data[key] === undefined) return;
    const issue = (): XmlIssue => bounded(issueAt(way, 'unknown', message, key));
    if (onWarning) onWarning(issue());
    else logMistake(plan.target, `create ${meant.key}`, issue);
  }

  private refuse(way: Way, message: string, key?: string): void {
    this.issues.add(NOWHERE, () => issueAt(way, 'unknown', message, key));
    if (this.isOver) throw this.issues.toError();
  }
}
