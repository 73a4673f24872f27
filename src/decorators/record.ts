import 'reflect-metadata/lite';
import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass } from '../metadata/class';
import type { Check } from '../metadata/options';
import { editRecord, type PropertyRecord } from '../metadata/registry';

/** A standard decorator is given a context object where an experimental one gets a key or nothing. */
export function refuseStandardDecorators(decorator: string, context: unknown): void {
  if (typeof context !== 'object' || context === null) return;
  throw new XmlDefinitionError(
    `@${decorator} was compiled as a standard decorator, which class-validator cannot work with. ` +
      'Set "experimentalDecorators": true in tsconfig.json.',
  );
}

export function recordCheck(target: AnyClass, check: Check | undefined): void {
  if (check === undefined) return;
  if (typeof check !== 'function')
    throw new XmlDefinitionError(`The check option of ${target.name} is not a function.`);
  editRecord(target).checks.push(check);
}

/** A property decorator that only records. */
export function recordProperty(record: PropertyRecord): (prototype: object, key: string) => void {
  return (prototype, key, parameter?: unknown) => {
    refuseStandardDecorators(record.decorator, key);
    const isStatic = typeof prototype === 'function';
    const target = (isStatic ? prototype : prototype.constructor) as AnyClass;
    if (isStatic && typeof parameter === 'number' && key === undefined) {
      throw new XmlDefinitionError(
        `Parameter ${parameter + 1} of ${target.name}'s constructor cannot have @${record.decorator}. ` +
          `Put it on a property, and give @XmlRoot or @XmlType the option construct: (data) => new ${target.name}(…).`,
      );
    }
    if (isStatic || typeof key !== 'string') {
      throw new XmlDefinitionError(
        `${target.name}.${String(key)} cannot have @${record.decorator}. Put it on an instance property with a plain name.`,
      );
    }
    editRecord(target).properties.push({ ...record, key });
  };
}

/** The options of a decorator whose name may come first. */
export function withName<O extends { name?: string }>(
  nameOrOptions: string | O | undefined,
  options: O | undefined,
): O {
  return (
    typeof nameOrOptions === 'string' ? { ...options, name: nameOrOptions } : (nameOrOptions ?? options ?? {})
  ) as O;
}
