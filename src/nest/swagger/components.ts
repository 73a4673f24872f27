import type { AnyClass } from '../../metadata/class';
import { hasEmbeds } from '../../metadata/kinds';
import type { ClassPlan } from '../../metadata/plan';
import { classNotes, defineModel } from '../host/swagger-metadata';
import { classSchema, xmlObject } from './class-schema';
import { jsonSchema } from './json-schema';
import type { Schema } from './scalar-schema';
import { typeMarker, unionSchema } from './subtypes';
import { signatureOf, type View } from './view';

interface Component {
  name: string;
  /** An empty class, whose metadata has the schema. It leaves the mapped class free to have a JSON schema too. */
  model: object;
  uses: Set<Component>;
}

/** Where a schema is being made: its format and view, and the components that it refers to. */
interface Scope {
  format: 'Xml' | 'Json';
  view: View;
  uses: Set<Component>;
}

const components = new WeakMap<ClassPlan, Map<string, Component>>();
const namesakes = new Map<string, { target: AnyClass; variant: string }[]>();

/** The named schemas that one route refers to. */
export class Components {
  private readonly used = new Set<Component>();
  private readonly foreign: object[] = [];

  /** The reference to the XML schema of a class. */
  xml(plan: ClassPlan, view: View): Schema {
    return refer(plan, { format: 'Xml', view, uses: this.used });
  }

  /** The JSON schema of a class. It stands in place, so that the class's name stays free for Swagger's own schema. */
  json(plan: ClassPlan, view: View): Schema {
    const scope: Scope = { format: 'Json', view, uses: this.used };
    return plan.subtypes.length > 0 ? refer(plan, scope) : inline(plan, scope);
  }

  /** The reference to the schema that Swagger itself makes of a class. */
  referToModel(model: AnyClass): Schema {
    this.foreign.push(model);
    return reference(classNotes(model).name ?? model.name);
  }

  /** The classes from which Swagger makes all of them. */
  get models(): object[] {
    const all = new Set(this.used);
    for (const { uses } of all) for (const one of uses) all.add(one);
    return [...[...all].map(({ model }) => model), ...this.foreign];
  }
}

/** A class with subtypes has two schemas: the choice among them, and as one of those, its `Base`. */
function refer(plan: ClassPlan, scope: Scope, isMember = false): Schema {
  const hasSubtypes = plan.subtypes.length > 0;
  const suffix = (hasSubtypes && isMember ? 'Base' : '') + scope.format;
  const variant = suffix + signatureOf(plan, scope.view);
  const variants = components.get(plan) ?? new Map<string, Component>();
  let component = variants.get(variant);
  if (!component) {
    component = { name: nameOf(plan.target, suffix, variant), model: class XmlModel {}, uses: new Set() };
    components.set(plan, variants.set(variant, component));
    const inner = { ...scope, uses: component.uses };
    const schema = hasSubtypes && !isMember ? choiceSchema(plan, inner) : ownSchema(plan, inner);
    defineModel(component.model, component.name, schema);
  }
  scope.uses.add(component);
  return reference(component.name);
}

function choiceSchema(plan: ClassPlan, scope: Scope): Schema {
  const member = (one: ClassPlan): Schema => refer(one, scope, true);
  const mapped = plan.discriminator?.property?.key;
  const schema =
    scope.format === 'Json'
      ? unionSchema(plan, mapped && scope.view.keyOf(plan.target, mapped), member)
      : {
          ...unionSchema(plan, typeMarker(plan)!.key, member),
          ...(plan.root && { xml: xmlObject(plan.root.name) }),
        };
  return described(plan, schema);
}

function ownSchema(plan: ClassPlan, scope: Scope): Schema {
  if (scope.format === 'Xml')
    return described(
      plan,
      classSchema(plan, scope.view, (other) => refer(other, scope)),
    );
  // Only classes that hold no others stand in place, or a schema would repeat them without end.
  const held = (other: ClassPlan): Schema => (isFlat(other) ? inline(other, scope) : refer(other, scope));
  return described(plan, jsonSchema(plan, scope.view, held));
}

function inline(plan: ClassPlan, scope: Scope): Schema {
  return { title: plan.target.name, ...ownSchema(plan, scope) };
}

function isFlat({ subtypes, properties }: ClassPlan): boolean {
  return subtypes.length === 0 && !properties.some(hasEmbeds);
}

function described({ target }: ClassPlan, schema: Schema): Schema {
  const { description } = classNotes(target);
  return description ? { ...schema, description } : schema;
}

function nameOf(target: AnyClass, suffix: string, variant: string): string {
  const name = target.name.replace(/[^\w.-]/g, '_') + suffix;
  const known = namesakes.get(name) ?? [];
  let index = known.findIndex((one) => one.target === target && one.variant === variant);
  if (index < 0) index = known.push({ target, variant }) - 1;
  namesakes.set(name, known);
  return index === 0 ? name : `${name}${index + 1}`;
}

function reference(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}
