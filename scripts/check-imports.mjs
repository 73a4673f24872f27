// Checks that the imports in src point one way: no cycles among files or folders, and each dependency in its place.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

/** For each package that is kept to some folders, those folders. */
const CONFINED = [
  [/^saxes$/, ['sax']],
  [/^class-validator/, ['validation', 'metadata']],
  [/^(@nestjs|rxjs)/, ['nest']],
  [/^class-transformer/, ['nest']],
  [/^libxml2-wasm/, ['schema']],
  [/^node:/, ['node', 'nest', 'schema', 'generate', 'cli']],
];

/** Decorators only record, so this is all that they import. */
const BELOW_DECORATORS = ['decorators', 'metadata', 'converters', 'errors', 'xml'];

/** Signs of a private part of Nest, Swagger or class-transformer: their metadata keys, their container, their storage. */
const PRIVATE_PART =
  /'__(?!proto__)\w+__'|'swagger\/|class_serializer|\.(add|get)Global\w+\(|\bmetatype\b|\bstorage\.find/;

const files = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));
const folderOf = (file) => file.split('/')[0];
const faults = [];
const fileGraph = new Map();
const folderGraph = new Map();

function link(graph, from, to) {
  if (from !== to) graph.set(from, (graph.get(from) ?? new Set()).add(to));
}

for (const file of files) {
  const source = readFileSync(`src/${file}`, 'utf8');
  // package.json tells bundlers that our files have no side effects, so they would drop such an import.
  if (/^import '\./m.test(source)) faults.push(`src/${file} may not import a file only for its effects`);
  if (folderOf(file) === 'nest' && !file.startsWith('nest/host/') && PRIVATE_PART.test(source))
    faults.push(`src/${file} leans on ${PRIVATE_PART.exec(source)[0]}, which belongs in src/nest/host`);
  for (const { fileName } of ts.preProcessFile(source).importedFiles) {
    if (fileName.startsWith('.')) {
      const target = `${posix.join(posix.dirname(file), fileName).replace(/\.js$/, '')}.ts`;
      if (folderOf(file) === 'decorators' && !BELOW_DECORATORS.includes(folderOf(target)))
        faults.push(`src/${file} may not import ${fileName}`);
      link(fileGraph, file, target);
      link(folderGraph, folderOf(file), folderOf(target));
    } else if (CONFINED.some(([name, folders]) => name.test(fileName) && !folders.includes(folderOf(file)))) {
      faults.push(`src/${file} may not import ${fileName}`);
    }
  }
}

for (const graph of [fileGraph, folderGraph]) {
  const done = new Set();
  const visit = (node, way) => {
    if (way.includes(node))
      return faults.push(`Import cycle: ${[...way.slice(way.indexOf(node)), node].join(' → ')}`);
    if (done.has(node)) return;
    for (const next of graph.get(node) ?? []) visit(next, [...way, node]);
    done.add(node);
  };
  for (const node of graph.keys()) visit(node, []);
}

console.log(faults.length > 0 ? faults.join('\n') : `The imports of ${files.length} files point one way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
