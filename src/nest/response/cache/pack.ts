import { isDate, isMap, isSet } from 'node:util/types';
import { deserialize, serialize } from 'node:v8';
import { describeValue } from '../../../errors/describe';
import { type AnyClass, classOf } from '../../../metadata/class';
import { isRecord } from '../../../metadata/values';
import { setOwn } from '../../../xml/set-own';
import { edited } from '../carry-over';

/** Classes by name. A name that two classes share has `undefined`. */
export type Classes = Map<string, AnyClass | undefined>;

/** V8's format keeps dates, bigints, bytes, maps and shared objects. The lists have what it drops. */
interface Packed {
  value: unknown;
  instances: [instance: object, className: string][];
  edits: object[];
}

export function addClass(classes: Classes, target: AnyClass): void {
  const isTaken = classes.has(target.name) && classes.get(target.name) !== target;
  classes.set(target.name, isTaken ? undefined : target);
}

/** A value as text, with the names of its classes, which it adds to `classes`. It throws for what is not data. */
export function pack(
  value: unknown,
  classes: Classes,
  omits: (target: AnyClass, key: string) => boolean,
): string {
  const packed: Packed = { value: undefined, instances: [], edits: [] };
  const copies = new Map<object, object>();
  function copyOf(one: unknown): unknown {
    if (typeof one === 'function') throw new TypeError('it holds a function');
    if (typeof one !== 'object' || one === null || isDate(one) || ArrayBuffer.isView(one)) return one;
    if (copies.has(one)) return copies.get(one);
    const copy = isMap(one) ? new Map() : isSet(one) ? new Set() : Array.isArray(one) ? [] : {};
    copies.set(one, copy);
    if (edited.has(one)) packed.edits.push(copy);
    if (isMap(one))
      one.forEach((item, key) => (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(item)));
    else if (isSet(one)) one.forEach((item) => (copy as Set<unknown>).add(copyOf(item)));
    else if (Array.isArray(one)) for (const item of one) (copy as unknown[]).push(copyOf(item));
    else copyMembers(one, copy);
    return copy;
  }
  function copyMembers(one: object, copy: object): void {
    if (!isRecord(one)) throw new TypeError(`it holds ${describeValue(one)}`);
    const target = classOf(one);
    if (target) {
      addClass(classes, target);
      packed.instances.push([copy, target.name]);
    }
    for (const [key, member] of Object.entries(one))
      if (!target || !omits(target, key)) setOwn(copy as Record<string, unknown>, key, copyOf(member));
  }
  packed.value = copyOf(value);
  return serialize(packed).toString('base64');
}

/** The value again. No constructor is run. It throws for a class that is not among `classes`. */
export function unpack(text: string, classes: Classes): unknown {
  const { value, instances, edits } = deserialize(Buffer.from(text, 'base64')) as Packed;
  adopt(value);
  for (const [instance, name] of instances) {
    const target = classes.get(name);
    if (!target) throw new TypeError(`the name ${name} does not tell its class`);
    Object.setPrototypeOf(instance, target.prototype as object);
  }
  for (const one of edits) edited.add(one);
  return value;
}

/** V8 makes objects of the main realm. Where the application runs in another, as under Jest, `instanceof` would fail. */
function adopt(value: unknown): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (Object.prototype.isPrototypeOf.call(Object.prototype, value)) return;
  const members: unknown[] = isMap(value) || isSet(value) ? [...value.values()] : Object.values(value);
  const kind = isDate(value)
    ? Date
    : isMap(value)
      ? Map
      : isSet(value)
        ? Set
        : Array.isArray(value)
          ? Array
          : Object;
  Object.setPrototypeOf(value, kind.prototype);
  for (const member of members) adopt(member);
}
