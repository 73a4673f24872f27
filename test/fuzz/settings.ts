/** Seeded and quick. `npm run fuzz` sets another seed and many more runs. */
export const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ_FACTOR ?? 1),
});

jest.setTimeout(60_000 * Number(process.env.FUZZ_FACTOR ?? 1));
