import { lineage } from '../metadata/class';
import { type ClassPlan, isGroup } from '../metadata/plan';
import { planOf } from '../metadata/plan-of';
import { append } from '../xml/append';

/** The classes that `xsi:type` picks among, whose types must derive from each other. */
export class Families {
  private readonly bases = new Map<ClassPlan, ClassPlan>();
  private readonly heirs = new Map<ClassPlan, ClassPlan[]>();

  constructor(plans: ReadonlySet<ClassPlan>) {
    for (const plan of plans) {
      const members = [plan, ...plan.subtypes];
      const base = lineage(plan.target)
        .slice(1)
        .map(planOf)
        .find(
          (one) =>
            plans.has(one) && !one.discriminator && members.some((each) => one.subtypes.includes(each)),
        );
      if (!base) continue;
      this.bases.set(plan, base);
      append(this.heirs, base, plan);
    }
  }

  /** The classes whose names documents spell out. */
  get picked(): ClassPlan[] {
    return [...this.bases.keys()];
  }

  baseOf(plan: ClassPlan): ClassPlan | undefined {
    return this.bases.get(plan);
  }

  heirsOf(plan: ClassPlan): ClassPlan[] {
    return this.heirs.get(plan) ?? [];
  }

  headOf(plan: ClassPlan): ClassPlan {
    const base = this.bases.get(plan);
    return base ? this.headOf(base) : plan;
  }

  /** A class and all below it, each after its base. */
  from(plan: ClassPlan): ClassPlan[] {
    return [plan, ...this.heirsOf(plan).flatMap((heir) => this.from(heir))];
  }
}

/** Whether a class, or a subtype, has children in whatever namespace its own element is. */
export function followsHost(plan: ClassPlan): boolean {
  return [plan, ...plan.subtypes].some(
    ({ group, discriminator }) =>
      (discriminator !== undefined && discriminator.name.uri === undefined) ||
      group.content.some((entry) =>
        (isGroup(entry) ? [entry] : entry.elements).some(({ name }) => name!.uri === undefined),
      ),
  );
}
