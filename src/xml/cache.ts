/** What all caches together may hold. Documents bring names and namespaces without end, so past it they all start anew. */
const MAX_BYTES = 16 * 2 ** 20;
/** About what an entry takes beside its text. */
const ENTRY_BYTES = 200;
/** V8 hashes a longer string by its length alone, so such keys would be compared one by one. */
const MAX_KEY_LENGTH = 16_383;

const caches: { clear(): void }[] = [];
let bytes = 0;

/** Counts characters that something in a {@link Cache} has taken on, and will keep after its document. */
export function countCached(length: number): void {
  if ((bytes += 2 * length) <= MAX_BYTES) return;
  bytes = 0;
  for (const cache of caches) cache.clear();
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The one way to remember anything of a document beyond its end. It may be emptied at any time. */
export class Cache<K, V> {
  private store: Store<K, V>;

  /** `create` gives a `Map` for keys that are text, and a `WeakMap` for parts of a plan. */
  constructor(private readonly create: () => Store<K, V>) {
    this.store = create();
    caches.push(this);
  }

  get(key: K): V | undefined {
    return this.store.get(key);
  }

  /** Gives the value back. A key that is text is counted twice, as the value is made of it. */
  set(key: K, value: V): V {
    if (typeof key !== 'string' || key.length <= MAX_KEY_LENGTH) this.store.set(key, value);
    if (typeof key === 'string') countCached(ENTRY_BYTES / 2 + 2 * key.length);
    return value;
  }

  clear(): void {
    this.store = this.create();
  }
}
