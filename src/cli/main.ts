#!/usr/bin/env node
import { describeFileError } from '../node/file-error';
import { run } from './run';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave when it has seen enough.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`saxbind: the output cannot be written: ${describeFileError(error)}\n`);
  process.exitCode = 1;
});
// With nowhere left to say so, the exit code still gives the verdict.
process.stderr.on('error', () => {});

void run(process.argv.slice(2), process).then((code) => (process.exitCode ||= code));
