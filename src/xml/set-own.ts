/** Sets a key that came from a document. Plain assignment would take `__proto__` for the prototype. */
export function setOwn<V>(record: Record<string, V>, key: string, value: V): void {
  if (key in Object.prototype) {
    Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    record[key] = value;
  }
}
