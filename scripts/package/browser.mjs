import { ok } from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EXPLICIT_EXAMPLE, run, tool, write } from './project.mjs';

const PROGRAM = `${EXPLICIT_EXAMPLE}
import { encode } from 'saxbind';
import { parseString } from 'saxbind/sax';
import { toObject } from 'saxbind/tree';

const xml = '<?xml version="1.0" encoding="windows-1252"?><order id="\\x80"><qty>2</qty><price>19.90</price></order>';
const written = encode(decode(Order, Uint8Array.from(xml, (character) => character.charCodeAt(0))));
const events = parseString(written, (_, count) => count + 1, 0).state;
document.body.textContent = JSON.stringify([toObject(written), events, bad.ok]);
`;

const EXPECTED = JSON.stringify([
  { order: { '-id': '€', '#content': { qty: '2', price: '19.90' } } },
  10,
  false,
]);

/** The policy forbids `eval`, and the bundler refuses any import from Node. */
const PAGE = `<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="script-src file:">
<body><script src="bundle.js"></script></body>`;

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Runs in a project that has saxbind installed. The browser is `chromium` on the PATH, or what CHROMIUM names. */
export function checkBrowser(folder) {
  write(folder, { 'browser.ts': PROGRAM, 'page.html': PAGE });
  run(
    folder,
    tool('esbuild'),
    'browser.ts',
    '--bundle',
    '--platform=browser',
    '--minify',
    '--outfile=bundle.js',
  );
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const page = pathToFileURL(join(folder, 'page.html')).href;
  const dom = run(
    folder,
    process.env.CHROMIUM ?? 'chromium',
    ...FLAGS,
    ...asRoot,
    `--user-data-dir=${join(folder, 'profile')}`,
    '--dump-dom',
    page,
  );
  ok(dom.includes(EXPECTED), `The page shows:\n${dom}`);
}
