import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Arguments } from './arguments';
import type { Command } from './command';
import { check } from './commands/check';
import { generate } from './commands/generate';
import { json } from './commands/json';
import { reportFault } from './faults';
import { commandHelp, mainHelp } from './help';
import { type Streams, Terminal } from './terminal';
import { UsageError } from './usage-error';

const COMMANDS: Readonly<Record<string, Command>> = { generate, check, json };

const EXIT = { ok: 0, fault: 1, usage: 2 };

/** Runs a command line and gives its exit code. Only a bug of ours is thrown. */
export async function run(args: string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  const [name, ...rest] = args[0] === 'help' ? [...args.slice(1, 2), '--help'] : args;
  const isCommand = Object.hasOwn(COMMANDS, name);
  try {
    if (isCommand) return (await runCommand(name, rest, terminal)) ? EXIT.ok : EXIT.fault;
    return runWithoutCommand(name, terminal);
  } catch (error) {
    if (!(error instanceof UsageError)) {
      reportFault(error, terminal);
      return EXIT.fault;
    }
    const command = isCommand ? `saxbind ${name}` : 'saxbind';
    terminal.report(`${command}: ${error.message}\nRun "${command} --help" for the usage.`);
    return EXIT.usage;
  } finally {
    terminal.clearProgress();
  }
}

async function runCommand(name: string, args: string[], terminal: Terminal): Promise<boolean> {
  const command = COMMANDS[name];
  const flags = { ...command.flags, help: { short: 'h', help: 'Show this help' } };
  const given = new Arguments(args, flags);
  if (!given.has('help')) return command.run(given, terminal);
  terminal.print(commandHelp(name, command, flags));
  return true;
}

function runWithoutCommand(first: string | undefined, terminal: Terminal): number {
  if (first === undefined) {
    terminal.report(mainHelp(COMMANDS));
    return EXIT.usage;
  }
  if (first === '--help' || first === '-h') terminal.print(mainHelp(COMMANDS));
  else if (first === '--version' || first === '-v') terminal.print(version());
  else throw new UsageError(`"${first}" is not a command. They are: ${Object.keys(COMMANDS).join(', ')}`);
  return EXIT.ok;
}

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')) as { version: string })
    .version;
}
