import { validationError } from '../errors/issue-list';
import { XmlLimitError } from '../errors/xml-error';
import { formatIssue, type XmlIssue } from '../errors/xml-issue';
import type { ExternalResolver, ReadOptions, XmlInput } from '../input/read-options';
import type { XmlSource } from '../input/source';
import { readSource } from './core/read-source';
import { Reader } from './core/reader';
import { type Cursor, type Sink, STOP_READING } from './core/sink';

/** Something that checks a whole document, such as the result of `loadSchema`. */
export interface XmlSchema {
  /** The document's faults; none if it is valid. */
  validate(input: XmlInput, options?: ReadOptions): XmlIssue[];
  /** A DTD gives its entities and defaults to the reader through this, after the caller's own resolver. */
  readonly resolveExternal?: ExternalResolver;
}

/** The options under which a document with a `schema` is read. */
export function withSchemaOptions<O extends ReadOptions & { schema?: XmlSchema }>(options: O): O {
  const { schema, resolveExternal } = options;
  if (!schema?.resolveExternal) return options;
  return {
    ...options,
    resolveExternal: (request) => resolveExternal?.(request) ?? schema.resolveExternal!(request),
  };
}

/** Throws the issues of a text that is read, or written, elsewhere too. So only the schema's own warnings are passed on. */
export function requireValid(schema: XmlSchema, document: string, options: ReadOptions): void {
  const { onWarning, source } = options;
  if (typeof schema.validate !== 'function')
    throw new TypeError('schema takes what `await loadSchema()` gives.');
  const issues = schema.validate(document, {
    ...options,
    onWarning: onWarning && ((issue) => void (issue.code === 'schema' && onWarning(issue))),
  });
  if (issues[0]?.code === 'limit') throw new XmlLimitError(formatIssue(issues[0], source), issues);
  if (issues.length > 0) throw validationError(issues, source);
}

type CheckOptions = ReadOptions & { allowRest?: boolean };

/** Gathers a document's text while the core checks it, so that a schema sees only what is within the limits. */
class TextSink implements Sink {
  readonly reader: Reader;
  private gathered = '';
  private mark = '';
  private depth = 0;
  private end = Infinity;

  constructor(private readonly options: CheckOptions) {
    // The reading that follows the check gives the warnings.
    const read = { ...options, onWarning: undefined };
    this.reader = new Reader(this, { read, namespaces: false, streamed: false });
  }

  input(text: string, afterByteOrderMark: boolean): void {
    this.gathered += text;
    if (afterByteOrderMark) this.mark = '\uFEFF';
  }

  startElement(): void {
    this.depth++;
  }

  endElement(_: string, at: Cursor): void {
    if (--this.depth > 0 || !this.options.allowRest) return;
    this.end = at.end;
    throw STOP_READING;
  }

  text(): void {}

  checked(schema: XmlSchema): string {
    const { reader, options } = this;
    const document = this.gathered.slice(0, this.end);
    requireValid(schema, document, options);
    return this.mark + document + (reader.stopped ? reader.rest(this.end) : '');
  }
}

/** The text of a document that is valid under a schema. Otherwise it throws the issues. */
export function checkSchema(schema: XmlSchema, input: XmlInput, options: CheckOptions): string {
  const sink = new TextSink(options);
  sink.reader.write(input, true);
  return sink.checked(schema);
}

/** {@link checkSchema} for a source. */
export async function checkSchemaAsync(
  schema: XmlSchema,
  source: XmlSource,
  options: CheckOptions,
): Promise<string> {
  let sink!: TextSink;
  await readSource(source, options, () => (sink = new TextSink(options)).reader);
  return sink.checked(schema);
}
