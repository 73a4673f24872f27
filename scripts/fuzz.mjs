// Runs the property tests for longer: `npm run fuzz -- [FACTOR] [SEED]`.
import { spawnSync } from 'node:child_process';

const [factor = '50', seed = String(Date.now() % 1e9)] = process.argv.slice(2);
console.log(`Repeat this run with: npm run fuzz -- ${factor} ${seed}`);
const { status } = spawnSync('npm test -s -- test/fuzz', {
  shell: true,
  stdio: 'inherit',
  env: { ...process.env, FUZZ_FACTOR: factor, FUZZ_SEED: seed },
});
process.exitCode = status ?? 1;
