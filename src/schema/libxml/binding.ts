import type * as Exports from 'libxml2-wasm/lib/libxml2.mjs' with { 'resolution-mode': 'import' };
import { messageOf } from '../../errors/describe';
import { XmlError } from '../../errors/xml-error';

/**
 * The thin layer of libxml2-wasm over the C functions. Its classes will not do: they work out an XPath for every
 * error, which takes quadratic time in a long list.
 */
export type Binding = typeof Exports & {
  addFunction(callback: (data: number, error: number) => void, signature: 'vii'): number;
};

const INSTALL = 'npm install libxml2-wasm@0.7';

export async function importBinding(): Promise<Binding> {
  let binding: Binding;
  try {
    binding = (await import('libxml2-wasm/lib/libxml2.mjs')) as Binding;
  } catch (cause) {
    throw new XmlError(`Checking against a schema needs the package libxml2-wasm${remedy(cause)}`, [], {
      cause,
    });
  }
  if (typeof binding.XmlErrorStruct?.node === 'function') return binding;
  throw new XmlError(`The installed libxml2-wasm is a version that saxbind cannot use. Run: ${INSTALL}`);
}

function remedy(cause: unknown): string {
  const code = String((cause as { code?: unknown } | null)?.code);
  if (code.endsWith('MODULE_NOT_FOUND')) return `, which is not installed. Run: ${INSTALL}`;
  if (code.startsWith('ERR_VM_DYNAMIC_IMPORT'))
    return ', which is an ES module. Under Jest, set NODE_OPTIONS=--experimental-vm-modules';
  return `, which did not load: ${messageOf(cause)}`;
}
