import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parseTree } from 'saxbind/tree';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc') as () => void;

/** One collection may only finish the marking that was under way, and leave what has died since that began. */
function collectGarbage(): void {
  gc();
  gc();
}

/** A namespace that is too long for the caches empties them. They could otherwise do so while memory is measured. */
function emptyCaches(): void {
  for (const length of [5_000_000, 1]) parseTree(`<r xmlns="${'u'.repeat(length)}"/>`, { namespaces: true });
}

/** The heap that a result holds on to, with its input. */
export async function retained(make: () => unknown): Promise<number> {
  emptyCaches();
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  const results = [await make()];
  collectGarbage();
  const after = process.memoryUsage().heapUsed;
  results.pop();
  return after - before;
}
