import { resolve } from 'node:path';
import ts from 'typescript';

export const PROJECT = resolve(__dirname, '../..');

/** Compiles files against the built package, as a strict project would, and gives the errors as `file:line: message`. */
export function compile(files: string[], options: ts.CompilerOptions = {}) {
  const program = ts.createProgram(files, {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    types: ['node'],
    typeRoots: [resolve(PROJECT, 'node_modules/@types')],
    rootDir: PROJECT,
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    ...options,
  });
  return [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics].map(
    ({ file, start, messageText }) => {
      const place = file ? `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1}` : '';
      return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    },
  );
}
