import { XmlError } from '../errors/xml-error';
import { wordsOf, type XmlIssue } from '../errors/xml-issue';
import type { SchemaWarning } from '../schema/options';
import type { Terminal } from './terminal';

/** The library's messages name its options. Here are the flags that set them. */
const FLAG_HINTS: [RegExp, string][] = [
  [/set the encoding(?: or defaultEncoding)? option( to)?/, 'set --encoding$1'],
  [/named by the encoding option/, 'named by --encoding'],
  [/named by the defaultEncoding option/, 'named by --default-encoding'],
  [/set the option entities: 'html'/, 'use --entities html'],
  [/give it in the entities option, or set unknownEntity/, 'to read it anyway, use --unknown-entity keep'],
  [/set duplicateAttributes: 'first'/, 'use --duplicate-attributes first'],
  [/set namespaceErrors: 'ignore'/, 'use --namespace-errors ignore'],
  [/set repair: true/, 'use --repair'],
  [/raise limits\.(\w+)/, 'use --limit $1=N'],
  [/raise remote\.maxFiles/, 'raise --max-files'],
  [/raise remote\.maxBytes/, 'raise --max-bytes'],
  [/raise remote\.timeout/, 'raise --timeout'],
  [/put (\S+) in remote\.allowOrigins/, 'use --allow-origin $1'],
  [/in remote\.headers/, 'with --header "NAME: VALUE"'],
  [/without the resolveExternal option/, 'without --dtd-dir'],
  [/which resolveExternal did not give/, 'which is in no --dtd-dir'],
  [/(in|with) the locations option/g, 'with --location FROM=FILE'],
];

function withFlagHints(message: string): string {
  return FLAG_HINTS.reduce((text, [option, flag]) => text.replace(option, flag), message);
}

/** Reports the fault of a file. Anything else is a bug, and is thrown on with its stack. */
export function reportFault(error: unknown, terminal: Terminal): void {
  if (!(error instanceof XmlError)) throw error;
  terminal.report(withFlagHints(error.message));
}

/** An `onWarning` that reports what was repaired in a file, and what its rules warn of. */
export function warningsTo(terminal: Terminal, file: string): (issue: XmlIssue) => void {
  return (issue) => {
    const { line, column, path } = issue;
    terminal.report(`${file}:${line}:${column}${path && ` ${path}`}: warning: ${wordsOf(issue)}`);
  };
}

export function reportWarning({ file, line, column, message }: SchemaWarning, terminal: Terminal): void {
  terminal.report(`${line > 0 ? `${file}:${line}:${column}` : file}: warning: ${withFlagHints(message)}`);
}
