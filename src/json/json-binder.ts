import { oneOf } from '../converters/enumeration';
import { candidatesOf, listed } from '../decode/frames/subtype';
import type { DecodeOptions } from '../decode/options';
import type { Review } from '../decode/review/review';
import { type ValuePath, pathIn, unchecked } from '../decode/review/value-path';
import { describeValue, messageOf, quote } from '../errors/describe';
import { isDictionary } from '../metadata/dictionary';
import { caseNameOf, isAbsent, isCollection, needsValue } from '../metadata/kinds';
import {
  ANY_NAME,
  type ClassPlan,
  type ElementPlan,
  type Form,
  type Instance,
  isElementPlan,
  type PropertyPlan,
} from '../metadata/plan';
import { collect, fitsContainer, heldAs, type Item, itemsOf } from '../metadata/traverse';
import { checkKeyAsName, type Host } from '../write/derive/read-back';
import { isNCName } from '../xml/names';
import { embedHost, groupHost, rootHost } from './hosts';
import type { IntakesOf } from './intake';
import { labelledClass, pickClass, TYPE_KEY, typeKeyOf } from './pick-class';
import { readJsonAttributes, readJsonElement, readJsonRaw, readJsonText } from './read-markup';
import { readJsonScalar } from './read-scalar';

/** Makes instances of parsed JSON. It goes by the mapping, so no other key reaches them. A bad value gives `undefined`. */
export class JsonBinder {
  private isStrict: boolean | undefined;
  /** The element of the instance that is being read. */
  private host: Host | undefined = undefined;

  constructor(
    private readonly review: Review,
    private readonly intakesOf: IntakesOf | undefined,
    private readonly options: DecodeOptions,
    /** Other senders have a `$type` of their own, which is then only an unknown key. */
    private readonly isOwnJson = false,
  ) {
    this.isStrict = options.strict;
  }

  /** An instance of one of the declared classes, or of a subtype. Below the root, each class has its element. */
  object(
    declared: readonly ClassPlan[],
    given: unknown,
    at: ValuePath,
    elements?: readonly ElementPlan[],
  ): Instance | undefined {
    if (!isDictionary(given)) return this.mismatch(at, 'an object', given);
    const data = given as Instance;
    const labelled = labelledClass(declared, data);
    if (this.isOwnJson && !labelled && TYPE_KEY in data && !declared[0].propertiesByKey.has(TYPE_KEY))
      return this.mismatch(pathIn(at, TYPE_KEY), listed(declared.flatMap(candidatesOf)), data[TYPE_KEY]);
    const plan = labelled ?? pickClass(declared, data, this.nameOf);
    if (typeof plan === 'string') return void this.review.report(at, 'type', plan);
    const base = declared.find(({ subtypes }) => subtypes.includes(plan)) ?? plan;
    const { root } = base;
    const where = this.review.enter(
      plan,
      at.path ? at : { ...at, path: `/${(root?.name ?? base.typeName).local}` },
    );
    this.isStrict ??= root?.strict ?? false;
    this.reportUnknown(plan, data, where, labelled ? TYPE_KEY : typeKeyOf(plan));

    const outer = this.host;
    const element = elements?.find(({ embed }) => embed === plan) ?? elements?.[declared.indexOf(base)];
    const values: Instance = {};
    this.host = { ...(element ? embedHost(element, outer!) : rootHost(base, this.options)), owner: values };
    const faulty = new Set<PropertyPlan>();
    for (const property of plan.properties) {
      const before = this.review.failures;
      const value = this.property(plan, property, data, where);
      if (value !== undefined) values[property.key] = value;
      if (this.review.failures > before) faulty.add(property);
    }
    this.host = outer;
    const instance = this.review.create(plan, values, where, faulty.size > 0);
    if (instance) this.review.checkRules(instance, plan, where, faulty);
    return instance;
  }

  private readonly nameOf = (plan: ClassPlan, { key }: PropertyPlan): string =>
    this.intakesOf?.(plan).get(key)?.names[0] ?? key;

  private reportUnknown(plan: ClassPlan, data: Instance, where: ValuePath, typeKey: string): void {
    const known = new Set([
      typeKey,
      typeKeyOf(plan),
      ...plan.properties.flatMap(({ key }) => this.intakesOf?.(plan).get(key)?.names ?? key),
    ]);
    for (const key of Object.keys(data)) {
      if (!known.has(key))
        this.review[this.isStrict ? 'report' : 'warn'](
          where,
          'unknown',
          `the key ${quote(key)} is not expected`,
        );
    }
  }

  private property(plan: ClassPlan, property: PropertyPlan, data: Instance, owner: ValuePath): unknown {
    const { review } = this;
    const intake = this.intakesOf?.(plan).get(property.key);
    if (property.isComputed || intake?.isExcluded) return undefined;
    const name = intake?.names.find((each) => Object.hasOwn(data, each)) ?? this.nameOf(plan, property);
    const around = intake?.transform ? unchecked(owner) : owner;
    const where = pathIn(around, property.key, property);
    const given = Object.hasOwn(data, name) ? data[name] : undefined;
    const lacks = (value: unknown): boolean =>
      isAbsent(property, value ?? (isCollection(property) ? undefined : value));
    const isMissing = lacks(given);
    const before = review.failures;
    let value = isMissing ? undefined : this.value(property, given, around, where);
    if (intake?.transform && review.failures === before) {
      value = intake.transform(isMissing ? given : value, data, (why) => review.report(where, 'type', why));
      if (isMissing && lacks(value)) value = undefined;
      review.checkEmbeds(property, value, owner);
    }
    if (isMissing && value === undefined && review.failures === before && needsValue(property))
      review.report(where, 'missing', `the key ${quote(name)} is ${given === null ? 'null' : 'missing'}`);
    return value;
  }

  private value(property: PropertyPlan, given: unknown, owner: ValuePath, whole: ValuePath): unknown {
    if (!fitsContainer(property, given))
      return this.mismatch(whole, property.many ? 'an array' : 'an object', given);
    const items = itemsOf(property, given).flatMap((item) => {
      this.review.throwIfFull();
      const { index, key } = item;
      let where = index < 0 ? whole : pathIn(owner, property.key, property, index);
      if (typeof key === 'string') {
        where = { ...whole, property: `${whole.property}[${quote(key)}]` };
        if (!this.fitsKey(property, key, where)) return [];
      }
      const held = this.item(property, item, where);
      return held === undefined ? [] : { key, held };
    });
    return collect(property, items);
  }

  private fitsKey(property: PropertyPlan, key: string, where: ValuePath): boolean {
    const isName = property.elements[0].name.local === ANY_NAME;
    if (isName && !isNCName(key)) return this.mismatch(where, 'a key that is an XML name', key) ?? false;
    const read = (): string => {
      if (isName) checkKeyAsName(key, property, this.hostOf(property));
      return readJsonText(key);
    };
    return this.read(where, read) !== undefined;
  }

  private item(property: PropertyPlan, { held, form, value }: Item, where: ValuePath): unknown {
    const { elements } = property;
    // Plain data tells which of several classes it is only by its keys.
    if (property.kind !== 'choice')
      return form
        ? this.inForm(property, form, value, where)
        : this.object(
            elements.map(({ embed }) => embed!),
            value,
            where,
            elements,
          );
    if (!form)
      return this.mismatch(where, `{ kind, value } whose kind is ${oneOf(elements.map(caseNameOf))}`, held);
    const path = isElementPlan(form) && elements.length > 1 ? `${where.path}/${form.name.local}` : where.path;
    const read = this.inForm(property, form, value, { ...where, path, property: `${where.property}.value` });
    return read === undefined ? undefined : heldAs(property, form, read);
  }

  private inForm(property: PropertyPlan, form: Form, given: unknown, where: ValuePath): unknown {
    switch (form.kind) {
      case 'scalar':
        return this.read(where, () =>
          form.raw ? readJsonRaw(form, given, this.host!) : readJsonScalar(form, given),
        );
      case 'attributeRecord':
        return this.read(where, () => readJsonAttributes(given, property, this.hostOf(property)));
      case 'mixedText':
        return this.read(where, () => readJsonText(given));
      case 'anyElement':
        return this.read(where, () => readJsonElement(given, property.group, this.hostOf(property)));
      case 'scalarElement':
      case 'classElement':
        if (given === null && form.nillable) return null;
        if (given === null || given === undefined) return this.mismatch(where, 'a value', given);
        return form.embed
          ? this.object([form.embed], given, where, [form])
          : this.inForm(property, form.scalar, given, where);
    }
  }

  private hostOf({ group }: PropertyPlan): Host {
    return groupHost(group, this.host!);
  }

  private read(where: ValuePath, read: () => unknown): unknown {
    try {
      return read();
    } catch (error) {
      return this.review.report(where, 'type', messageOf(error));
    }
  }

  private mismatch(where: ValuePath, expected: string, given: unknown): undefined {
    this.review.report(where, 'type', `expected ${expected}, but got ${describeValue(given)}`);
  }
}
