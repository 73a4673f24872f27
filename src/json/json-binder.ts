import { oneOf } from '../converters/enumeration';
import type { Review } from '../decode/review/review';
import { type Site, siteOf, unchecked } from '../decode/review/value-path';
import { describeValue, messageOf, quote } from '../errors/describe';
import { isDictionary } from '../metadata/dictionary';
import { caseNameOf, isAbsent, isCollection, needsValue } from '../metadata/kinds';
import {
  ANY_NAME,
  type ClassPlan,
  type Form,
  type Instance,
  isElementPlan,
  type PropertyPlan,
} from '../metadata/plan';
import { collect, fitsContainer, heldAs, type Item, itemsOf } from '../metadata/traverse';
import { isNCName } from '../xml/names';
import type { IntakesOf } from './intake';
import { pickClass, typeKeyOf } from './pick-class';
import { readJsonAttributes, readJsonElement, readJsonText } from './read-markup';
import { readJsonScalar } from './read-scalar';

/** Makes instances of parsed JSON. It goes by the mapping, so no other key reaches them. A bad value gives `undefined`. */
export class JsonBinder {
  constructor(
    private readonly review: Review,
    private readonly intakesOf: IntakesOf | undefined,
    private isStrict: boolean | undefined,
  ) {}

  /** An instance of one of the declared classes, or of a subtype. */
  object(declared: readonly ClassPlan[], given: unknown, at: Site): Instance | undefined {
    if (!isDictionary(given)) return this.mismatch(at, 'an object', given);
    const data = given as Instance;
    const plan = pickClass(declared, data, this.nameOf);
    if (typeof plan === 'string') return void this.review.report(at, 'type', plan);
    const root = (declared.find(({ subtypes }) => subtypes.includes(plan)) ?? plan).root;
    const site = this.review.enter(plan, at.path ? at : { ...at, path: `/${root?.name.local}` });
    this.isStrict ??= root?.strict ?? false;
    this.reportUnknown(plan, data, site);

    const values: Instance = {};
    const faulty = new Set<PropertyPlan>();
    for (const property of plan.properties) {
      const before = this.review.failures;
      const value = this.property(plan, property, data, site);
      if (value !== undefined) values[property.key] = value;
      if (this.review.failures > before) faulty.add(property);
    }
    const instance = this.review.create(plan, values, site, faulty.size > 0);
    if (instance) this.review.checkRules(instance, plan, site, faulty);
    return instance;
  }

  private readonly nameOf = (plan: ClassPlan, { key }: PropertyPlan): string =>
    this.intakesOf?.(plan).get(key)?.names[0] ?? key;

  private reportUnknown(plan: ClassPlan, data: Instance, site: Site): void {
    const known = new Set([
      typeKeyOf(plan),
      ...plan.properties.flatMap(({ key }) => this.intakesOf?.(plan).get(key)?.names ?? key),
    ]);
    for (const key of Object.keys(data)) {
      if (!known.has(key))
        this.review[this.isStrict ? 'report' : 'warn'](
          site,
          'unknown',
          `the key ${quote(key)} is not expected`,
        );
    }
  }

  private property(plan: ClassPlan, property: PropertyPlan, data: Instance, owner: Site): unknown {
    const { review } = this;
    const intake = this.intakesOf?.(plan).get(property.key);
    if (property.isComputed || intake?.isExcluded) return undefined;
    const name = intake?.names.find((each) => Object.hasOwn(data, each)) ?? this.nameOf(plan, property);
    const around = intake?.transform ? unchecked(owner) : owner;
    const site = siteOf(around, property.key, property);
    const given = Object.hasOwn(data, name) ? data[name] : undefined;
    const lacks = (value: unknown): boolean =>
      isAbsent(property, value ?? (isCollection(property) ? undefined : value));
    const isMissing = lacks(given);
    const before = review.failures;
    let value = isMissing ? undefined : this.value(property, given, around, site);
    if (intake?.transform && review.failures === before) {
      value = intake.transform(isMissing ? given : value, data, (why) => review.report(site, 'type', why));
      if (isMissing && lacks(value)) value = undefined;
      review.checkEmbeds(property, value, owner);
    }
    if (isMissing && value === undefined && review.failures === before && needsValue(property))
      review.report(site, 'missing', `the key ${quote(name)} is ${given === null ? 'null' : 'missing'}`);
    return value;
  }

  private value(property: PropertyPlan, given: unknown, owner: Site, whole: Site): unknown {
    if (!fitsContainer(property, given))
      return this.mismatch(whole, property.many ? 'an array' : 'an object', given);
    const items = itemsOf(property, given).flatMap((item) => {
      const { index, key } = item;
      let site = index < 0 ? whole : siteOf(owner, property.key, property, index);
      if (typeof key === 'string') {
        site = { ...whole, property: `${whole.property}[${quote(key)}]` };
        if (!this.fitsKey(property, key, site)) return [];
      }
      const held = this.item(property, item, site);
      return held === undefined ? [] : { key, held };
    });
    return collect(property, items);
  }

  private fitsKey({ elements }: PropertyPlan, key: string, site: Site): boolean {
    if (elements[0].name.local !== ANY_NAME || isNCName(key))
      return this.read(site, () => readJsonText(key)) !== undefined;
    return this.mismatch(site, 'a key that is an XML name', key) ?? false;
  }

  private item(property: PropertyPlan, { held, form, value }: Item, site: Site): unknown {
    const { elements } = property;
    // Plain data tells which of several classes it is only by its keys.
    if (property.kind !== 'choice')
      return form
        ? this.inForm(form, value, site)
        : this.object(
            elements.map(({ embed }) => embed!),
            value,
            site,
          );
    if (!form)
      return this.mismatch(site, `{ kind, value } whose kind is ${oneOf(elements.map(caseNameOf))}`, held);
    const path = isElementPlan(form) && elements.length > 1 ? `${site.path}/${form.name.local}` : site.path;
    const read = this.inForm(form, value, { ...site, path, property: `${site.property}.value` });
    return read === undefined ? undefined : heldAs(property, form, read);
  }

  private inForm(form: Form, given: unknown, site: Site): unknown {
    switch (form.kind) {
      case 'scalar':
        return this.read(site, () => readJsonScalar(form, given));
      case 'attributeRecord':
        return this.read(site, () => readJsonAttributes(given));
      case 'mixedText':
        return this.read(site, () => readJsonText(given));
      case 'anyElement':
        return this.read(site, () => readJsonElement(given));
      case 'scalarElement':
      case 'classElement':
        if (given === null && form.nillable) return null;
        if (given === null || given === undefined) return this.mismatch(site, 'a value', given);
        return form.embed ? this.object([form.embed], given, site) : this.inForm(form.scalar, given, site);
    }
  }

  private read(site: Site, read: () => unknown): unknown {
    try {
      return read();
    } catch (error) {
      return this.review.report(site, 'type', messageOf(error));
    }
  }

  private mismatch(site: Site, expected: string, given: unknown): undefined {
    this.review.report(site, 'type', `expected ${expected}, but got ${describeValue(given)}`);
  }
}
