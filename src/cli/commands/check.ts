import { constants } from 'node:buffer';
import { MAX_ISSUES } from '../../errors/issue-list';
import { XmlError } from '../../errors/xml-error';
import { formatIssue } from '../../errors/xml-issue';
import type { ReadOptions } from '../../input/read-options';
import { readSource } from '../../sax/core/read-source';
import { Reader } from '../../sax/core/reader';
import type { Sink } from '../../sax/core/sink';
import { withSchemaOptions, type XmlSchema } from '../../sax/schema-check';
import { loadSchema, ownDtd } from '../../schema/load-schema';
import type { Severity } from '../../schema/options';
import type { Arguments } from '../arguments';
import type { Command } from '../command';
import { reportFault, reportWarning, warningsTo } from '../faults';
import { type Input, inputsOf } from '../inputs';
import { READ_FLAGS, readOptionsOf } from '../read-flags';
import type { Terminal } from '../terminal';
import { UsageError } from '../usage-error';

/** Text comes in pieces, so that one of any length takes no memory. */
const PIECE_LENGTH = 64 * 1024;
/** From about this length, a schema takes long enough to say so. */
const LONG_DOCUMENT = 5_000_000;
const IGNORING: Sink = { startElement() {}, endElement() {}, text() {} };

export const check: Command = {
  usage: '[OPTION]... [FILE]...',
  summary: 'Check that documents are well-formed, or valid under a schema',
  details:
    'With no FILE, or with -, it reads standard input. Faults go to standard error as file:line:column.',
  flags: {
    schema: {
      short: 's',
      value: 'FILE',
      repeats: true,
      help: 'Check against this XSD, DTD or Schematron file',
    },
    phase: { value: 'NAME', help: 'Run only this phase of the rules' },
    severity: {
      value: 'ID=LEVEL',
      repeats: true,
      help: 'Make an assertion an error or a warning, or turn it off',
    },
    location: { value: 'FROM=FILE', repeats: true, help: 'The file for a URL or namespace in a schema' },
    'own-dtd': { help: 'Check each document against the DTD in its DOCTYPE' },
    ...READ_FLAGS,
    'namespace-errors': { value: ['ignore'], help: 'Accept prefixes that are not declared' },
  },

  async run(given, terminal) {
    const inputs = inputsOf(given.files, terminal);
    const options = { ...readOptionsOf(given), namespaceErrors: given.one<'ignore'>('namespace-errors') };
    const schema = await schemaOf(given, terminal);
    let failed = 0;
    for (const input of inputs) {
      try {
        const read = { ...options, ...input.place, onWarning: warningsTo(terminal, input.place.source) };
        await (schema ? checkValid(input, schema, read, terminal) : scan(input, IGNORING, read));
      } catch (error) {
        reportFault(error, terminal);
        failed++;
      }
    }
    const verdict = (schema ? 'valid' : 'well-formed') + (options.repair ? ' with --repair' : '');
    if (inputs.length > 1)
      terminal.remark(`${inputs.length - failed} of ${inputs.length} files are ${verdict}.`);
    else if (failed === 0) terminal.remark(`${inputs[0].place.source} is ${verdict}.`);
    return failed === 0;
  },
};

async function schemaOf(given: Arguments, terminal: Terminal): Promise<XmlSchema | undefined> {
  if (given.has('schema') && given.has('own-dtd'))
    throw new UsageError('give --schema or --own-dtd, not both');
  if (given.has('schema'))
    return loadSchema(given.all('schema'), {
      locations: given.pairs('location'),
      phase: given.one('phase'),
      severity: severityIn(given),
      onWarning: (warning) => reportWarning(warning, terminal),
    });
  for (const flag of ['location', 'phase', 'severity'])
    if (given.has(flag)) throw new UsageError(`--${flag} needs --schema`);
  return given.has('own-dtd') ? ownDtd() : undefined;
}

function severityIn(given: Arguments): Record<string, Severity> {
  const levels = given.pairs('severity');
  const wrong = Object.values(levels).find((level) => !['error', 'warning', 'off'].includes(level));
  if (wrong !== undefined) throw new UsageError(`--severity takes error, warning or off, not "${wrong}"`);
  return levels as Record<string, Severity>;
}

async function scan({ chunks }: Input, sink: Sink, read: ReadOptions): Promise<void> {
  const options = { read, namespaces: true, streamed: false, pieceLength: PIECE_LENGTH };
  await readSource(chunks, read, () => new Reader(sink, options));
}

async function checkValid(
  input: Input,
  schema: XmlSchema,
  options: ReadOptions,
  terminal: Terminal,
): Promise<void> {
  const { source } = input.place;
  let document = '';
  const gather = (text: string): void => {
    if (document.length + text.length > constants.MAX_STRING_LENGTH / 2)
      throw new XmlError(
        `${source}: it is too large to check against a schema, which needs it all in memory`,
      );
    document += text;
  };
  await scan(input, { ...IGNORING, input: gather }, withSchemaOptions({ ...options, schema }));
  terminal.progress(`${source}: checking against the schema`, document.length > LONG_DOCUMENT);
  const issues = schema.validate(document, {
    ...options,
    // The scan has warned of what was repaired.
    onWarning: (issue) => issue.code === 'schema' && options.onWarning?.(issue),
  });
  const lines = issues.map((issue) => formatIssue(issue, source));
  if (issues.length === MAX_ISSUES) lines.push(`${source}: only the first ${MAX_ISSUES} faults are shown`);
  if (issues.length > 0) throw new XmlError(lines.join('\n'), issues);
}
