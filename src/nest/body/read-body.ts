import { decodeEach } from '../../decode/decode-each';
import type { Roots } from '../../decode/roots';
import { XmlValidationError } from '../../errors/xml-error';
import { parseSize } from '../../http/size';
import type { Messages } from '../host/messages';
import { asRequestProblem, requestProblem } from '../problem/exception';
import { transformingFor } from './transform-decoded';
import { decodeDocument } from './decode-document';
import { decodeJson } from './decode-json';
import type { XmlBodyOptions, XmlBodyStreamOptions } from './options';
import { openBody, wholeBody } from './whole-body';

/** What a compressed stream may grow to without giving a record, beside the record itself. */
const MAX_INFLATED_GAP = 10 * 2 ** 20;

/** Reads a whole body into an instance. */
export async function readBody(messages: Messages, roots: Roots, options: XmlBodyOptions): Promise<object> {
  const { request } = messages;
  const body = await wholeBody(messages, options);
  try {
    return (request.body = await (body === 'json'
      ? decodeJson(roots, request.body, options)
      : decodeDocument(roots, body.bytes, body.contentType, options)));
  } catch (error) {
    throw asRequestProblem(error);
  }
}

/** Reads the records of a body as they are asked for. What its headers show to be wrong is thrown at once. */
export function readRecords(
  messages: Messages,
  roots: Roots,
  options: XmlBodyStreamOptions,
): AsyncIterable<object> {
  const { request } = messages;
  const recordLength = parseSize(options.limit!);
  const { chunks, contentType, isCompressed } = openBody(messages, { ...options, json: false });
  /** The bytes since the last record. */
  let gap = 0;

  async function* bounded(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      // A character has at most four bytes.
      if (isCompressed && gap > MAX_INFLATED_GAP + 4 * recordLength)
        throw requestProblem(
          413,
          'limit',
          `the body has grown by ${gap} bytes in decompression without a record`,
        );
      gap += chunk.length;
      yield chunk;
    }
  }

  async function* records(): AsyncGenerator<object> {
    const onInvalid = (error: XmlValidationError): unknown => {
      gap = 0;
      if (!options.onInvalid) throw error;
      return options.onInvalid(error, request);
    };
    const transforming = transformingFor(roots, options);
    const each = { ...options, ...transforming?.decodeOptions, contentType, recordLength, onInvalid };
    try {
      for await (const record of decodeEach(roots, bounded(), each)) {
        gap = 0;
        const finished = transforming
          ? await transforming.finish(record).catch(async (error: unknown) => {
              if (!(error instanceof XmlValidationError)) throw error;
              await onInvalid(error);
            })
          : record;
        if (finished) yield finished;
      }
    } catch (error) {
      throw asRequestProblem(error);
    }
  }
  return records();
}
