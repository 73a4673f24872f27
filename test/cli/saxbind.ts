import { run } from '../../src/cli/run';

export interface Setting {
  stdin?: string | Uint8Array | AsyncIterable<Uint8Array>;
  isTTY?: boolean;
}

/** Runs a command line in this process. */
export async function saxbind(args: string[], { stdin = '', isTTY = false }: Setting = {}) {
  const result = { code: -1, stdout: '', stderr: '' };
  async function* chunks() {
    if (typeof stdin === 'object' && Symbol.asyncIterator in stdin) yield* stdin;
    else yield Buffer.from(stdin);
  }
  result.code = await run(args, {
    stdin: Object.assign(chunks(), { isTTY: isTTY && stdin === '' }),
    stdout: { write: (text) => (result.stdout += text) },
    stderr: { write: (text) => (result.stderr += text), isTTY, columns: 40 },
  });
  return result;
}

export const SILENT = { code: 0, stdout: '', stderr: '' };
