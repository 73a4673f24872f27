// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users do.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkBrowser } from './package/browser.mjs';
import { checkBundleSize, checkOneCopy, checkReflection } from './package/bundle.mjs';
import { checkNestProject } from './package/nest-project.mjs';
import { CHECKOUT, run, step, tool } from './package/project.mjs';
import { checkReadmeExample } from './package/readme-example.mjs';

const top = mkdtempSync(join(tmpdir(), 'saxbind-'));

/** A repository of the files as they are now, committed or not. */
function snapshot() {
  const folder = join(top, 'repository');
  for (const file of run(
    CHECKOUT,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\0')) {
    if (file) cpSync(join(CHECKOUT, file), join(folder, file));
  }
  run(folder, 'git', 'init', '-q');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.com',
    'commit',
    '-qm',
    'Snapshot',
  );
  return `git+${pathToFileURL(folder).href}`;
}

try {
  const tarball = join(
    top,
    run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', top).trim().split('\n').at(-1),
  );
  await step('publint', () => run(CHECKOUT, tool('publint'), tarball, '--strict'));
  await step('are-the-types-wrong', () => run(CHECKOUT, tool('attw'), tarball));
  for (const [name, spec] of Object.entries({ tarball, git: snapshot() })) {
    await step(`${name}: the README under ESM, CommonJS and tsx`, () =>
      checkReadmeExample(join(top, name), spec),
    );
    await step(`${name}: Jest in a NestJS 11 project`, () =>
      checkNestProject(join(top, `${name}-nest`), spec),
    );
  }
  await step('one copy under import and require, bundled or not', () => checkOneCopy(join(top, 'tarball')));
  await step('declared types in a browser bundle', () => checkReflection(join(top, 'tarball')));
  for (const type of ['module', 'commonjs']) {
    const size = checkBundleSize(join(top, 'tarball'), type);
    console.log(
      `ok  a bundle of a class with an embed and a rule in a ${type} project: ${(size / 1000).toFixed(1)} KB gzipped`,
    );
  }
  await step('the core in Chromium', () => checkBrowser(join(top, 'tarball')));
} finally {
  rmSync(top, { recursive: true, force: true });
}
