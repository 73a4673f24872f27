import type { QName } from '../converters/qname';
import { builderOf } from '../encode/builder/builders';
import { describeElement } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import type { ClassPlan, Part, PropertyPlan } from '../metadata/plan';
import { plansFrom } from '../metadata/plan-of';
import { rootOf } from '../metadata/root-of';
import type { RulesOf } from '../validation/rule-plan';
import { declaresDefault } from '../write/namespaces/root-prefixes';
import { ClassContent, HAS_BUILDER, isNilItself, type Surroundings } from './content';
import { addedTo, unionOf } from './derive';
import { Families, followsHost } from './families';
import {
  ANY_CONTENT,
  type ComplexType,
  type Content,
  type Declaration,
  identityOf,
  type Type,
} from './model';
import { gatedPlans, nilledIn } from './loosened';
import { UniqueNames } from './names';
import { PropertyFacts, type Secrecy } from './property-rules';

/** Something of a class that its schema does not say, and so lets through. */
export interface ContractWarning {
  /** `Class.property`, or for what concerns all of a class, its name. */
  property: string;
  message: string;
}

/** How the classes are used. */
export interface Usage {
  rulesOf: RulesOf;
  secrecyOf?(plan: ClassPlan, property: PropertyPlan): Secrecy;
}

/** The global elements and complex types of some root classes. */
export class Description implements Surroundings {
  readonly elements: Declaration[] = [];
  readonly types: ComplexType[] = [];
  readonly typeNames = new UniqueNames();
  readonly warnings = new Map<string, ContractWarning>();
  private readonly families: Families;
  private readonly mainUri: string;
  /** Whether some element may declare a default namespace, so that one in no namespace has `xmlns=""`. */
  private readonly hasDefault: boolean;
  private readonly gated: ReadonlySet<ClassPlan>;
  private readonly nilled: ReadonlySet<ClassPlan | string>;
  /** By class, and then by what else its type depends on. */
  private readonly names = new Map<ClassPlan, Map<string, QName>>();
  private readonly picked = new Map<ClassPlan, QName>();
  /** For the head of each family, the namespace that it was first met in. */
  private readonly hosts = new Map<ClassPlan, string>();
  private readonly pending: (() => void)[] = [];

  /** A family can turn out to have no types only after some of its elements are described, and then all starts anew. */
  static of(roots: ClassPlan[], usage: Usage, untyped = new Map<ClassPlan, string>()): Description {
    const { size } = untyped;
    const description = new Description(roots, usage, untyped);
    return untyped.size === size ? description : Description.of(roots, usage, untyped);
  }

  private constructor(
    roots: ClassPlan[],
    private readonly usage: Usage,
    /** The heads of the families that have no types, and why. */
    private readonly untyped: Map<ClassPlan, string>,
  ) {
    const declared = [...new Set(roots.map((plan) => rootOf(plan, plan)))];
    const plans = new Set(declared.flatMap((root) => plansFrom(root, ({ escaped }) => !escaped)));
    this.families = new Families(plans);
    this.mainUri = declared[0]?.root!.name.uri ?? '';
    this.hasDefault = declared.some(declaresDefault);
    this.gated = gatedPlans(plans, usage.rulesOf);
    this.nilled = nilledIn(plans);
    for (const plan of this.families.picked) this.reserve(plan);
    for (const [index, plan] of declared.entries()) this.addRoot(plan, declared.slice(0, index));
    for (const describe of this.pending) describe();
  }

  readonly warn = (property: string, problem: string): void => {
    const message = `${property} ${problem}`;
    this.warnings.set(message, { property, message });
  };

  isAbstract(plan: ClassPlan): boolean {
    return plan.isAbstract && !this.nilled.has(plan);
  }

  mayBeNil({ label }: PropertyPlan): boolean {
    return this.nilled.has(label);
  }

  factsOf(plan: ClassPlan, property: PropertyPlan): PropertyFacts {
    const rules = this.usage.rulesOf(plan.target).find(({ key }) => key === property.key);
    return new PropertyFacts(
      property,
      rules,
      this.gated.has(plan),
      this.usage.secrecyOf?.(plan, property),
      this.warn,
    );
  }

  typeOf(plan: ClassPlan, uri: string, key?: Part, holder?: PropertyPlan): Type | string {
    if (
      [plan, ...plan.subtypes].some(({ target }) =>
        builderOf(Object.create(target.prototype as object) as object),
      )
    )
      return HAS_BUILDER;
    if (plan.discriminator && plan.subtypes.length > 0)
      this.warn(
        holder?.label ?? plan.target.name,
        `holds subtypes that a discriminator tells apart, so XSD allows the properties of any of them`,
      );
    if (!plan.discriminator && (plan.subtypes.length > 0 || (this.picked.has(plan) && !key)))
      return key ? 'has subtypes in entries with a key' : this.inFamily(plan, uri, !holder);
    const host = (!followsHost(plan) && plan.typeName.uri) || uri;
    const variants = this.names.get(plan) ?? this.names.set(plan, new Map()).get(plan)!;
    const variant = identityOf([host, key && [uri, key.isAttribute, key.name]]);
    if (!variants.has(variant)) {
      const name = this.nameFor(plan, host, key ? 'Entry' : '');
      variants.set(variant, name);
      this.pending.push(() => {
        const [own, ...others] = [plan, ...plan.subtypes].map((each) => this.contentOf(each, uri, plan, key));
        this.types.push({
          name,
          isAbstract: this.isAbstract(plan) && others.length === 0,
          content: unionOf(own, others),
        });
      });
    }
    return { named: variants.get(variant)! };
  }

  private contentOf(plan: ClassPlan, uri: string, declared = plan, key?: Part): Content {
    if (plan.checks.length > 0) this.warn(plan.target.name, 'has a check, which XSD cannot say');
    return new ClassContent(plan, this, declared).describe(uri, key);
  }

  private nameFor({ typeName, target }: ClassPlan, host: string, suffix = ''): QName {
    // PHP does not find a type in no namespace from a schema that has one.
    const uri = host || this.mainUri;
    return {
      uri,
      local: this.typeNames.claim((typeName.isDeclared ? typeName.local : target.name) + suffix, uri),
    };
  }

  /** Documents spell out the name of a subtype, so it can have no other. */
  private reserve(plan: ClassPlan): void {
    const head = this.families.headOf(plan);
    const { uri = '', local } = plan.typeName;
    if (!this.untyped.has(head) && this.typeNames.claim(local, uri) !== local)
      this.untyped.set(head, `holds ${plan.target.name}, whose type name ${local} another subtype has too`);
    this.picked.set(plan, { uri, local });
  }

  private addRoot(plan: ClassPlan, earlier: ClassPlan[]): void {
    const { uri = '', local } = plan.root!.name;
    const other = earlier.find(({ root }) => root!.name.local === local && root!.name.uri === uri);
    if (other)
      throw new XmlDefinitionError(
        `${other.target.name} and ${plan.target.name} are both ${describeElement(local, uri)}, and a schema has one type for it. Give one of them another name.`,
      );
    const type = this.typeOf(plan, uri);
    if (typeof type === 'string')
      throw new XmlDefinitionError(`The root ${plan.target.name} cannot be described: it ${type}.`);
    this.elements.push({ name: { uri, local }, type, isNillable: isNilItself(plan) });
  }

  private inFamily(plan: ClassPlan, uri: string, isRoot: boolean): Type | string {
    const head = this.families.headOf(plan);
    const host = this.hosts.get(head);
    if (host !== undefined && host !== uri && followsHost(head))
      this.untyped.set(
        head,
        `holds subtypes of ${head.target.name}, which has no namespace and stands in several`,
      );
    if (this.untyped.has(head)) return this.untyped.get(head)!;
    const bare = this.hasDefault && !isRoot && plan.subtypes.find(({ typeName }) => !typeName.uri);
    if (bare)
      return `holds ${bare.target.name}, whose xsi:type libxml2 cannot follow until its @XmlType has a namespace`;
    if (host === undefined) {
      this.hosts.set(head, uri);
      this.picked.set(head, this.nameFor(head, head.typeName.uri || uri));
      this.pending.push(() => this.addFamily(head, uri));
    }
    return { named: this.picked.get(plan)! };
  }

  /** A subtype that changes what it inherits is no extension. Its base then allows anything, and it is a restriction of that. */
  private addFamily(head: ClassPlan, uri: string): void {
    const { families } = this;
    const contents = new Map(families.from(head).map((plan) => [plan, this.contentOf(plan, uri)]));
    const added = (plan: ClassPlan): Content | undefined =>
      addedTo(contents.get(families.baseOf(plan)!)!, contents.get(plan)!);
    const misfitBelow = (plan: ClassPlan): ClassPlan | undefined =>
      families
        .from(plan)
        .slice(1)
        .find((each) => !added(each));
    for (const [plan, own] of contents) {
      const base = families.baseOf(plan);
      const misfit = misfitBelow(plan);
      const by = base && misfitBelow(base) ? 'restriction' : 'extension';
      if (misfit && !plan.isAbstract)
        for (const { label } of plan.properties)
          this.warn(
            label,
            `is not checked in a plain ${plan.target.name}, because ${misfit.target.name} changes what it inherits`,
          );
      this.types.push({
        name: this.picked.get(plan)!,
        isAbstract: this.isAbstract(plan),
        base: base && { name: this.picked.get(base)!, by },
        content: misfit ? ANY_CONTENT : base && by === 'extension' ? added(plan)! : own,
      });
    }
  }
}
