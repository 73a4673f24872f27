import { type ExecutionContext, StreamableFile } from '@nestjs/common';
import { encode } from '../../encode/encode';
import { encodeStream } from '../../encode/encode-stream';
import { Transcoder } from '../../mime/transcoder';
import { charsetOf } from '../../input/detect-encoding';
import { formatOf, withCharset } from '../../mime/media-type';
import { isBytes } from '../../input/bytes';
import { negotiate } from '../negotiate';
import { type Messages, messagesOf } from '../host/messages';
import type { RequestState } from '../request-state';
import type { ResponseRecord } from '../routes';
import { jsonAnswer, xmlAnswer } from './answer';
import { findStream } from '../../json/members';
import { followTrail } from './follow-trail';
import { jsonChunks, jsonText } from '../../json/write-json';
import { replaceAt, valueAt } from './locate';
import { labelOf, shapingOf } from './shaping-of';
import { stagesOf } from './stage';
import { streamResponse } from './stream-response';

const JSON_TYPE = 'application/json';

/**
 * What Nest is to send for a route's result. `final` is what the application's interceptors made of it, and is the JSON.
 * XML and streams have their changes too, but not their wrappers, which no mapping fits.
 */
export async function writeResponse(
  final: unknown,
  record: ResponseRecord,
  { options: defaults, trail }: RequestState,
  context: ExecutionContext,
): Promise<unknown> {
  const messages = messagesOf(context);
  const { response, outgoing } = messages;
  const stages = stagesOf(trail!, final);
  if (outgoing.headersSent || stages[0].value === response) return final;
  const { document: value, path: place } = followTrail(stages, record, defaults, context);
  if (value instanceof StreamableFile) return final;

  const offers = xmlTypes(record, messages);
  const type = negotiate(messages, record.options.json === false ? offers : [...offers, JSON_TYPE]);
  const isJson = type === JSON_TYPE;
  if (value === undefined || value === null) return isJson ? final : undefined;

  const shaping = shapingOf(context, record, defaults, stages, value);
  const answer = (): unknown => {
    if (!isJson) return xmlAnswer(value, record, shaping, labelOf(context));
    if (findStream(value)) {
      // The same instances as for XML, so that the two formats have the same properties and values.
      const whole = xmlAnswer(value, record, shaping, labelOf(context));
      const items = record.list && 'item' in whole ? whole.item : whole;
      return jsonAnswer(items, undefined, record, {
        ...shaping,
        transform: undefined,
        isSerialized: false,
        isMappedOnly: true,
      });
    }
    const isSerialized = stages.some(({ serializer }) => serializer);
    const data = jsonAnswer(valueAt(final, place), value, record, {
      ...shaping,
      isSerialized,
      isMappedOnly: false,
    });
    return replaceAt(final, place, data);
  };
  const document = answer() as object;
  const options = {
    ...defaults.encode,
    ...record.options,
    schema: await (record.options.schema ?? defaults.encode?.schema),
  };
  const path = findStream(document);
  const charset = charsetOf(type) ?? charsetOf(options.contentType) ?? options.encoding;
  const transcoder = new Transcoder(isJson ? undefined : charset);
  const body = path
    ? await streamResponse(document, path, messages, (primed, signal) =>
        isJson ? jsonChunks(primed) : transcode(encodeStream(primed, { ...options, signal }), transcoder),
      )
    : isJson
      ? jsonText(document)
      : transcoder.whole(encode(document, options));
  // Not before now, so that an error is not sent under this type.
  response.header('content-type', withCharset(type, transcoder.charset));
  // Nest would send bare bytes as JSON, and Express labels any string as UTF-8.
  const isPlain = typeof body === 'string' ? transcoder.charset === 'utf-8' : !isBytes(body);
  return isPlain ? body : new StreamableFile(Buffer.from(body as string | Uint8Array));
}

async function* transcode(chunks: AsyncIterable<string>, transcoder: Transcoder): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    const bytes = transcoder.write(chunk);
    if (bytes.length > 0) yield bytes;
  }
  yield transcoder.write('', true);
}

function xmlTypes({ options }: ResponseRecord, { request, response }: Messages): string[] {
  const own = String(response.getHeader('content-type') ?? options.contentType);
  if (formatOf(own) === 'xml') return [own];
  return /text\/(xml|\*)/i.test(request.headers.accept ?? '')
    ? ['application/xml', 'text/xml']
    : ['application/xml'];
}
