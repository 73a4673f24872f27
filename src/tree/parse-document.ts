import type { XmlInput } from '../input/read-options';
import { withSourceOptions, type XmlSource } from '../input/source';
import { readSource } from '../sax/core/read-source';
import { Reader } from '../sax/core/reader';
import { checkSchema, checkSchemaAsync, withSchemaOptions } from '../sax/schema-check';
import type { DocumentOptions, XmlDocument } from './document';
import { DocumentSink } from './document-sink';

/** A whole document, whose elements know their namespace, parent and place. */
export function parseDocument(input: XmlInput, given: DocumentOptions = {}): XmlDocument {
  const options = withSchemaOptions(given);
  if (options.schema) checkSchema(options.schema, input, options);
  const sink = new DocumentSink(options);
  const reader = createReader(sink, options, false);
  reader.write(input, true);
  return finish(sink, reader);
}

/** {@link parseDocument} for a source. With `allowRest`, `rest` is what had been taken from the source by then. */
export async function parseDocumentAsync(
  source: XmlSource,
  given: DocumentOptions = {},
): Promise<XmlDocument> {
  const options = withSchemaOptions(withSourceOptions(source, given));
  if (options.schema)
    return parseDocument(await checkSchemaAsync(options.schema, source, options), {
      ...options,
      schema: undefined,
    });
  const sink = new DocumentSink(options);
  return finish(sink, await readSource(source, options, () => createReader(sink, options, true)));
}

function createReader(sink: DocumentSink, options: DocumentOptions, streamed: boolean): Reader {
  return new Reader(sink, { read: options, namespaces: options.namespaces ?? true, streamed });
}

function finish({ document, rootEnd }: DocumentSink, reader: Reader): XmlDocument {
  if (reader.stopped) document.rest = reader.rest(rootEnd);
  return document;
}
