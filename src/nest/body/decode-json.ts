import type { Roots } from '../../decode/roots';
import { messageOf } from '../../errors/describe';
import { charsetOf } from '../../input/detect-encoding';
import { exceededDepth, readJson } from '../../json/read-json';
import { intakesFor } from '../host/transformer/bodies';
import { requestProblem } from '../problem/exception';
import type { ReceiveOptions } from './options';

export function parseJson(bytes: Uint8Array, contentType: string | undefined): unknown {
  let text: string;
  try {
    text = new TextDecoder(charsetOf(contentType), { fatal: true }).decode(bytes);
  } catch (error) {
    throw requestProblem(400, 'encoding', `the body cannot be read as text: ${messageOf(error)}`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw requestProblem(400, 'syntax', `the body is not valid JSON: ${messageOf(error)}`);
  }
}

/** A parsed JSON body as a validated instance. */
export async function decodeJson(roots: Roots, data: unknown, options: ReceiveOptions): Promise<object> {
  const limit = exceededDepth(data, options);
  if (limit !== undefined) throw requestProblem(413, 'limit', `the nesting is deeper than ${limit} levels`);
  const { classTransformer } = options;
  const instance = await readJson(
    roots,
    data,
    options,
    classTransformer ? intakesFor(classTransformer) : undefined,
  );
  if (instance) return instance;
  throw requestProblem(400, 'type', 'the body is not an object of the expected kind');
}
