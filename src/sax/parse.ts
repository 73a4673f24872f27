import type { XmlInput } from '../input/read-options';
import { withSourceOptions, type XmlSource } from '../input/source';
import { readSource } from './core/read-source';
import type { SaxOptions } from './events';
import type { Handler } from './handler';
import { HandlerRun, type ParseResult } from './handler-run';

/**
 * Gives each event of a document to a handler, which folds them into a state. A fault throws.
 *
 * @example
 * parseString('<a><b/></a>', (event, count) => (event.type === 'startElement' ? count + 1 : count), 0);
 * // { status: 'ok', state: 2 }
 */
export function parseString<S>(
  input: XmlInput,
  handler: Handler<S>,
  state: S,
  options: SaxOptions = {},
): ParseResult<S> {
  const run = new HandlerRun(handler, state, options, false);
  run.reader.write(input, true);
  return run.result();
}

/** {@link parseString} for a document that comes in chunks. It closes the source when it ends early. */
export async function parseStream<S>(
  source: XmlSource,
  handler: Handler<S>,
  state: S,
  options: SaxOptions = {},
): Promise<ParseResult<S>> {
  let run!: HandlerRun<S>;
  await readSource(
    source,
    options,
    () => (run = new HandlerRun(handler, state, withSourceOptions(source, options), true)).reader,
  );
  return run.result();
}
