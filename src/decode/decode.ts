import { XmlDefinitionError, XmlError } from '../errors/xml-error';
import { abortable } from '../input/abortable';
import type { XmlInput } from '../input/read-options';
import { withSourceOptions, type XmlSource } from '../input/source';
import type { InstanceOf } from '../metadata/class';
import { readSource } from '../sax/core/read-source';
import { checkSchema, checkSchemaAsync, withSchemaOptions } from '../sax/schema-check';
import { UNICODE } from '../write/output/escape';
import { TextWriter } from '../write/output/text-writer';
import { reportingUnwritable } from '../write/output/unwritable';
import type { XmlElement } from '../xml/nodes';
import { createBindingReader } from './binder';
import { DocumentFrame } from './document-frame';
import type { DecodeOptions } from './options';
import type { Roots } from './roots';

/** What {@link safeDecode} returns. */
export type DecodeResult<T> = { ok: true; value: T } | { ok: false; error: XmlError };

/**
 * Reads a document, or an element that a wildcard gave, into a validated instance. A bad one throws an `XmlError` that lists every issue with its place.
 *
 * @example
 * const order = decode(Order, xml);
 * const document = decode([Invoice, CreditNote], bytes);
 */
export function decode<R extends Roots>(
  roots: R,
  xml: XmlInput | XmlElement,
  given: DecodeOptions = {},
): InstanceOf<R> {
  const input = textIfElement(xml);
  const options = withSchemaOptions(given);
  const document = new DocumentFrame(roots, options, false);
  if (options.schema) checkSchema(options.schema, input, options);
  createBindingReader(document, document.context, false).write(input, true);
  return document.result() as InstanceOf<R>;
}

/** {@link decode}, but the fault of a document is returned. The fault of a mapping is still thrown. */
export function safeDecode<R extends Roots>(
  roots: R,
  input: XmlInput | XmlElement,
  options?: DecodeOptions,
): DecodeResult<InstanceOf<R>> {
  try {
    return { ok: true, value: decode(roots, input, options) };
  } catch (error) {
    if (error instanceof XmlError && !(error instanceof XmlDefinitionError)) return { ok: false, error };
    throw error;
  }
}

/** {@link decode} for a stream or any other source. It also awaits async rules. */
export async function decodeAsync<R extends Roots>(
  roots: R,
  xml: XmlSource | XmlElement,
  given: DecodeOptions = {},
): Promise<InstanceOf<R>> {
  const source = textIfElement(xml);
  const options = withSchemaOptions(withSourceOptions(source, given));
  const checked = options.schema ? await checkSchemaAsync(options.schema, source, options) : source;
  let document!: DocumentFrame;
  await readSource(checked, options, () => {
    document = new DocumentFrame(roots, options, true);
    return createBindingReader(document, document.context, true);
  });
  await abortable(Promise.all(document.context.validator?.pending ?? []), options.signal);
  return document.result() as InstanceOf<R>;
}

function textIfElement<Input>(input: Input | XmlElement): Input | string {
  if ((input as Partial<XmlElement> | null)?.kind !== 'element') return input as Input;
  const writer = new TextWriter(UNICODE);
  reportingUnwritable(() => writer.node(input as XmlElement));
  return writer.take();
}
