/**
 * The time of each contender in milliseconds. They take turns, and each is compared with the first within every round,
 * so that a machine whose speed drifts does not skew the ratios. Medians are taken over the rounds.
 */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  rounds = 21,
  repeats = 1,
  now = (): number => performance.now(),
): Promise<Record<Name, number>> {
  const names = Object.keys(contenders) as Name[];
  const times = names.map((): number[] => []);
  const WARM_UP = 3;
  for (let round = -WARM_UP; round < rounds; round++) {
    for (const [index, name] of names.entries()) {
      const start = now();
      for (let i = 0; i < repeats; i++) {
        const result = contenders[name]();
        if (result instanceof Promise) await result;
      }
      if (round >= 0) times[index].push((now() - start) / repeats);
    }
  }
  const base = median(times[0]);
  const relative = (own: number[]): number => base * median(own.map((time, round) => time / times[0][round]));
  return Object.fromEntries(names.map((name, index) => [name, relative(times[index])])) as Record<
    Name,
    number
  >;
}

/** A clock for {@link race} that counts the collector's threads too, and no other process. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints times, each also as a multiple of the first. */
export function printTimes(title: string, times: Record<string, number>): void {
  const [[baseName, base]] = Object.entries(times);
  console.log(`\n${title}`);
  for (const [name, time] of Object.entries(times)) {
    const shown = time < 1 ? `${(time * 1000).toFixed(1)} µs` : `${time.toFixed(1)} ms`;
    console.log(
      `  ${name.padEnd(44)}${shown.padStart(11)}${(time / base).toFixed(2).padStart(8)} × ${baseName}`,
    );
  }
}

/** Prints a figure beside its bound, and fails the run if it is on the wrong side. */
export function judge(what: string, figure: number, side: 'at most' | 'at least', bound: number): void {
  const holds = side === 'at most' ? figure <= bound : figure >= bound;
  console.log(
    `  ${what.padEnd(60)}${figure.toFixed(2).padStart(8)}  (${side} ${bound}: ${holds ? 'ok' : 'MISSED'})`,
  );
  if (!holds) process.exitCode = 1;
}
