import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

/** The heap that a result holds on to, with its input. */
export async function retained(make: () => unknown): Promise<number> {
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  const results = [await make()];
  collectGarbage();
  const after = process.memoryUsage().heapUsed;
  results.pop();
  return after - before;
}
