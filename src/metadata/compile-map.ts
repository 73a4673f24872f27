import { XmlDefinitionError } from '../errors/xml-error';
import { classesOf } from './class-names';
import { elementPlan, type PropertyContext } from './compile-elements';
import { elementName, partName } from './compile-name';
import { compileScalar } from './compile-scalar';
import { addElement, claim } from './groups';
import type { MapOptions } from './options';
import { ANY_NAME, type ElementContent, type MapProperty, type Part } from './plan';

export function compileMap(options: MapOptions & { name?: string }, context: PropertyContext): MapProperty {
  const { label, namespace } = context;
  const isAnyName = options.name === ANY_NAME;
  const name = elementName(label, isAnyName ? 'any' : options.name, options.namespace, namespace);
  const part = (text: string | undefined): Part | undefined =>
    text === undefined ? undefined : partName(label, text, options.namespace, namespace);
  const map = {
    key: part(options.key),
    value: part(options.value),
    isRecord: !isMapType(context.designType) && !isMapType(context.initialValue?.constructor),
  };
  const problem = problemOf(options, isAnyName);
  if (problem) throw new XmlDefinitionError(`${label} ${problem}`);
  const property = Object.assign(context.start('map'), { map });
  const own = isAnyName ? { ...name, local: ANY_NAME } : name;
  const element = elementPlan(property, own, compileValue(options, context), options);
  if (isAnyName) return claim('anyElements', property);
  addElement(element);
  return property;
}

function compileValue(
  options: MapOptions,
  { label, decorator, isLoose, refer }: PropertyContext,
): ElementContent {
  if (options.embed) return { kind: 'classElement', embed: refer(classesOf(label, options.embed)[0]) };
  const type = options.type ?? (options.enum ? undefined : String);
  const { scalar, many } = compileScalar({ ...options, type }, { label, decorator, isLoose });
  if (!many) return { kind: 'scalarElement', scalar };
  throw new XmlDefinitionError(
    `${label} has one value for each key. Write type: xs.list(String), or embed a class that has the list.`,
  );
}

function isMapType(type: unknown): boolean {
  return typeof type === 'function' && (type.name === 'Map' || type.prototype instanceof Map);
}

function problemOf({ key, value, type, embed }: MapOptions, isAnyName: boolean): string | undefined {
  if (isAnyName && key !== undefined)
    return "has the name '*', so each element's own name is its key. Leave out the key option.";
  if (!isAnyName && key === undefined)
    return "needs to know where an entry's key is. Write key: '@name' for an attribute, or key: 'name' for a child.";
  if (key !== undefined && key === value)
    return 'has its key and its value in the same place. Change one of them.';
  if (embed && type) return 'has both type and embed. Keep one of them.';
  if (embed && value?.startsWith('@'))
    return `embeds a class, which the attribute ${value.slice(1)} cannot hold. Give it a type instead.`;
  return undefined;
}
