import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const tool = (name) => join(CHECKOUT, 'node_modules/.bin', name);

const readme = readFileSync(join(CHECKOUT, 'README.md'), 'utf8');
export const EXAMPLE = /^```ts\n([^]*?)^```/m.exec(readme)[1];
export const OUTPUT = /^```text output\n([^]*?)^```/m.exec(readme)[1];

/** The example for compilers that emit no decorator metadata. */
export const EXPLICIT_EXAMPLE = EXAMPLE.replace('@XmlAttr()', '@XmlAttr({ type: String })').replace(
  "'qty'",
  "'qty', { type: Number }",
);

/** Runs a command, and gives what it prints or throws with it. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    timeout: 900_000,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

export const install = (folder, ...specs) =>
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);

export async function step(name, check) {
  await check();
  console.log(`ok  ${name}`);
}
