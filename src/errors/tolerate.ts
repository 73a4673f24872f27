import { describeValue } from './describe';

/** The codes of the issues that `tolerate` can turn into warnings. */
export type TolerableCode = 'missing' | 'type' | 'repeated' | 'rule';

const TOLERABLE: readonly unknown[] = ['missing', 'type', 'repeated', 'rule'];

export function checkTolerate(tolerate: unknown): void {
  if (!Array.isArray(tolerate))
    throw new TypeError(`tolerate must be a list such as ['missing'], not ${describeValue(tolerate)}.`);
  for (const code of tolerate) {
    if (!TOLERABLE.includes(code))
      throw new TypeError(`tolerate takes ${TOLERABLE.join(', ')}, not ${describeValue(code)}.`);
  }
}
