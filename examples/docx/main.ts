import { runCommand } from './command';

// npm runs a script in the package's folder, and says in INIT_CWD where the user is.
const cwd = (process.env.npm_lifecycle_event === 'docx' && process.env.INIT_CWD) || process.cwd();
const { status, stdout, stderr } = runCommand(process.argv.slice(2), cwd);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`Cannot write the output: ${error.message}\n`);
  process.exitCode = 1;
});
process.exitCode = status;
process.stderr.write(stderr);
process.stdout.write(stdout);
