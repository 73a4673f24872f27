import * as validator from 'class-validator';
import * as saxbind from 'saxbind';
import ts from 'typescript';

/** Runs generated code. It can import nothing but saxbind, class-validator and the given modules. */
export function load(
  source: string,
  options: ts.CompilerOptions = {},
  modules: Record<string, unknown> = {},
): any {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      ...options,
    },
  });
  const known: Record<string, unknown> = { saxbind, 'class-validator': validator, ...modules };
  const require = (name: string) => {
    if (!(name in known)) throw new Error(`The generated code imports ${name}.`);
    return known[name];
  };
  const exports = {};
  // eslint-disable-next-line no-new-func -- Unlike `vm`, it shares the globals of the test.
  new Function('exports', 'require', outputText)(exports, require);
  return exports;
}
