import type { AnyClass } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';
import { classSchema } from './class-schema';
import type { Schema } from './scalar-schema';

const SCHEMA = 'swagger/apiSchema';

interface Component {
  name: string;
  /** An empty class, whose metadata has the schema. It leaves the mapped class free to have a JSON schema too. */
  model: object;
  uses: Set<Component>;
}

const components = new WeakMap<ClassPlan, Component>();
const namesakes = new Map<string, AnyClass[]>();

/** The named schemas that one route refers to. */
export class Components {
  private readonly used = new Set<Component>();
  private readonly foreign: object[] = [];

  /** The reference to the XML schema of a class. */
  refer(plan: ClassPlan): Schema {
    return referFrom(this.used, plan);
  }

  /** The reference to the schema that Swagger itself makes of a class. */
  referToModel(model: AnyClass): Schema {
    this.foreign.push(model);
    const own = (Reflect.getOwnMetadata(SCHEMA, model) as { name?: string }[] | undefined)?.at(-1);
    return reference(own?.name ?? model.name);
  }

  /** The classes from which Swagger makes all of them. */
  get models(): object[] {
    const all = new Set(this.used);
    for (const { uses } of all) for (const one of uses) all.add(one);
    return [...[...all].map(({ model }) => model), ...this.foreign];
  }
}

function referFrom(uses: Set<Component>, plan: ClassPlan): Schema {
  let component = components.get(plan);
  if (!component) {
    const own: Component = (component = {
      name: nameOf(plan.target),
      model: class XmlModel {},
      uses: new Set(),
    });
    components.set(plan, own);
    const schema = classSchema(plan, (other) => referFrom(own.uses, other));
    Reflect.defineMetadata(SCHEMA, [{ name: own.name, ...schema }], own.model);
  }
  uses.add(component);
  return reference(component.name);
}

function nameOf(target: AnyClass): string {
  const name = `${target.name.replace(/[^\w.-]/g, '_')}Xml`;
  const known = namesakes.get(name) ?? [];
  if (!known.includes(target)) namesakes.set(name, [...known, target]);
  const index = namesakes.get(name)!.indexOf(target);
  return index === 0 ? name : `${name}${index + 1}`;
}

function reference(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}
