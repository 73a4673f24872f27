import { type Flags, valueName } from './arguments';
import type { Command } from './command';

const EXIT_CODES =
  'The exit code is 0 if all is well, 1 for a fault in a file, and 2 for a wrong command line.';

export function mainHelp(commands: Readonly<Record<string, Command>>): string {
  return [
    'Usage: saxbind COMMAND [OPTION]... [FILE]...',
    `Commands:\n${table(Object.entries(commands).map(([name, { summary }]) => [name, summary]))}`,
    `Options:\n${table([
      ['-h, --help', 'Show this help, or that of a command'],
      ['-v, --version', 'Show the version'],
    ])}`,
    EXIT_CODES,
  ].join('\n\n');
}

export function commandHelp(name: string, { usage, summary, details }: Command, flags: Flags): string {
  const rows = Object.entries(flags).map(([long, flag]) => [
    `${flag.short ? `-${flag.short}, ` : '    '}--${long} ${valueName(flag)}`.trimEnd(),
    flag.help + (flag.repeats ? ' (may be repeated)' : ''),
  ]);
  return [
    `Usage: saxbind ${name} ${usage}`,
    `${summary}.\n${details}`,
    `Options:\n${table(rows)}`,
    EXIT_CODES,
  ].join('\n\n');
}

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`).join('\n');
}
