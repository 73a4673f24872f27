import type { Facets } from '../converters/facets';
import { xs } from '../converters/xs';
import { isCollection, needsValue } from '../metadata/kinds';
import type { PropertyPlan, ScalarPlan } from '../metadata/plan';
import { isConditional, keywordsOf, type RuleKeywords } from '../validation/rule-keywords';
import type { PropertyRules, Rule } from '../validation/rule-plan';
import { builtIn, type Type, type Warn } from './model';
import { narrowed, type Scalar, scalarOfConverter } from './scalar-type';
import { simpleTypeOf } from './simple-type';

/** How a route may send a property: not at all, or as any text in its place. */
export type Secrecy = 'hidden' | 'masked' | undefined;

/** The mapping says as much as these rules do. */
const IMPLIED = /^is(?:Defined|NotEmpty|String|Number|Boolean|Date|Array|Object|Instance|Int)$/;
const OF_VALUES = /^(?:type|(?:exclusiveM|m)(?:in|ax)imum|m(?:in|ax)Length|pattern|enum)$/;

/** What a property's mapping and rules say of how often it occurs, and of its values. */
export class PropertyFacts {
  /** Those that no facet has taken yet. */
  private readonly unsaid: Set<Rule>;
  private readonly rules: Rule[];

  constructor(
    readonly property: PropertyPlan,
    rules: PropertyRules | undefined,
    /** Its class may stand where no rule is run. */
    isGated: boolean,
    private readonly secrecy: Secrecy,
    private readonly warn: Warn,
  ) {
    const all = secrecy === 'masked' ? [] : (rules?.rules ?? []);
    this.rules =
      isGated || !rules || isConditional(rules) ? [] : all.filter(({ metadata }) => !metadata.validateIf);
    this.unsaid = new Set(all);
  }

  occurs(): { min: number; max: number } {
    const { property, rules } = this;
    const isDefined = rules.some((rule) => rule.checksPresence);
    if (!isCollection(property))
      return { min: Number(!this.secrecy && (needsValue(property) || isDefined)), max: 1 };
    const mayLack =
      this.secrecy !== undefined || (property.absence.isDeclared && property.kind !== 'any' && !isDefined);
    let [min, max] = [0, Infinity];
    for (const rule of property.many ? rules.filter(({ metadata }) => !metadata.each) : []) {
      const { minItems, maxItems } = keywordsOf('array', rule);
      // The pieces of mixed text count as items too.
      const holds =
        minItems === undefined ? maxItems !== undefined : !mayLack && property.group.text !== property;
      if (holds) [min, max] = [Math.max(min, minItems ?? 0), Math.min(max, maxItems ?? Infinity)];
      if (holds || (mayLack && minItems === 1)) this.unsaid.delete(rule);
    }
    return { min: Math.ceil(min), max: Math.max(Math.ceil(min), Math.floor(max)) };
  }

  /** The type of its values, or of one case of them. */
  typeOf({ converter }: ScalarPlan): Extract<Type, { simple: unknown }> {
    const { property, warn } = this;
    const hint = property.label.replace(/\.(.)/u, (_, first: string) => first.toUpperCase());
    if (this.secrecy === 'masked') return { simple: builtIn('string'), hint };
    let scalar = scalarOfConverter(converter, () =>
      warn(property.label, 'has a converter whose texts XSD does not know'),
    );
    // class-validator's `each` looks into a Map, but not into a record.
    const isSeen = property.kind !== 'choice' && !(property.kind === 'map' && property.map.isRecord);
    for (const rule of isSeen ? this.rules : []) {
      const { variety } = scalar;
      if (isCollection(property) && !rule.metadata.each) continue;
      const isOfItems = rule.metadata.each && 'item' in variety && !isCollection(property);
      scalar = isOfItems
        ? { ...scalar, variety: { item: this.withRule(variety.item, rule) } }
        : this.withRule(scalar, rule);
    }
    return {
      simple: simpleTypeOf(scalar, (what) =>
        warn(property.label, `has ${what}, which XSD cannot say of it, or not beside its other facets`),
      ),
      hint,
    };
  }

  warnOfUnsaid(): void {
    for (const rule of this.unsaid) {
      const { name, metadata } = rule;
      const hasPlaces =
        (metadata.constraints?.[0] as { maxDecimalPlaces?: number } | undefined)?.maxDecimalPlaces !==
        undefined;
      const isImplied =
        IMPLIED.test(name) && !hasPlaces && (this.rules.length > 0 || !/Defined|Empty|Int$/.test(name));
      const why = this.rules.includes(rule)
        ? 'which XSD cannot say of it'
        : 'which a @ValidateIf, here or on an embed above, may turn off';
      if (!isImplied) this.warn(this.property.label, `has the rule ${name}, ${why}`);
    }
  }

  private withRule(scalar: Scalar, rule: Rule): Scalar {
    const keywords = keywordsOf(scalar.valueType, rule);
    const words = Object.keys(keywords);
    const isList = scalar.valueType === 'array';
    if (words.length === 0 || !words.every((word) => (isList ? /^m..Items$/ : OF_VALUES).test(word)))
      return scalar;
    this.unsaid.delete(rule);
    const isFloating = 'builtIn' in scalar.variety && /^(?:double|float)$/.test(scalar.variety.builtIn);
    const base =
      keywords.type && isFloating
        ? { ...scalar, variety: { builtIn: 'integer' }, converter: xs.integer }
        : scalar;
    return narrowed(base, facetsOf(keywords));
  }
}

function facetsOf(keywords: RuleKeywords): Facets<unknown> {
  const { pattern, minimum, maximum } = keywords;
  return {
    [keywords.exclusiveMinimum ? 'minExclusive' : 'minInclusive']: minimum,
    [keywords.exclusiveMaximum ? 'maxExclusive' : 'maxInclusive']: maximum,
    minLength: keywords.minLength ?? keywords.minItems,
    maxLength: keywords.maxLength ?? keywords.maxItems,
    pattern: pattern === undefined ? undefined : new RegExp(pattern),
    enumeration: keywords.enum,
  };
}
