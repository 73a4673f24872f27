import { resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(__dirname, '../../..');

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts', 'lib.es2024.string.d.ts'],
  module: ts.ModuleKind.Node16,
  types: ['node'],
  typeRoots: [resolve(ROOT, 'node_modules/@types')],
  strict: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  declaration: true,
  skipLibCheck: true,
  paths: { saxbind: [resolve(ROOT, 'src/index.ts')], 'saxbind/*': [resolve(ROOT, 'src/*/index.ts')] },
};

/** What the compiler has against some modules, which are given by name. */
export function typeErrors(sources: Record<string, string>): string[] {
  const pathOf = (name: string) => resolve(ROOT, `${name.replace(/\W/g, '_')}.ts`).replaceAll('\\', '/');
  const files = new Map(Object.entries(sources).map(([name, source]) => [pathOf(name), { name, source }]));
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => files.get(path)?.source ?? ts.sys.readFile(path);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  const program = ts.createProgram([...files.keys()], OPTIONS, host);
  return [...files].flatMap(([path, { name, source }]) => {
    const file = program.getSourceFile(path)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      (fault) => {
        const line = source.split('\n')[file.getLineAndCharacterOfPosition(fault.start ?? 0).line];
        return `${name}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')} at: ${line.trim()}`;
      },
    );
  });
}
