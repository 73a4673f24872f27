import { createBindingReader } from '../decode/binder';
import { DecodeContext } from '../decode/context';
import { frameOf } from '../decode/frames/frame';
import { matchRoot, type Roots } from '../decode/roots';
import { XmlError } from '../errors/xml-error';
import type { ClassPlan } from '../metadata/plan';
import { planOf } from '../metadata/plan-of';
import { STOP_READING } from '../sax/core/sink';
import type { Exchange } from './exchange';
import { decodeOptionsOf, httpError } from './reply';
import { watchForFault } from './soap-call/watch-for-fault';
import { versionOf } from '../soap/versions';

/** What a call reads from its reply. A root that it asks for is no error, even if the `error` class has that root too. */
export interface Expected {
  roots?: Roots;
  /** The paths to records, as their steps. */
  paths?: string[][];
  fragments?: boolean;
  /** The call reads an envelope itself, with any fault in it. */
  isSoap?: boolean;
  /** Nothing reads the chunks, so only an envelope, which may end in a fault, is followed to its end. */
  isIgnored?: boolean;
}

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
type Kind = 'error' | 'envelope' | 'other';

/** Passes on the chunks of a reply, unless it is an error whatever its status says: an `error` document or a SOAP fault. */
export async function* screen(
  exchange: Exchange,
  chunks: Chunks,
  expected: Expected,
): AsyncGenerator<Uint8Array> {
  const { limit } = exchange.call.settings;
  const source = (async function* () {
    yield* chunks;
  })();
  const probe = rootProbe(exchange, expected);
  const head: Uint8Array[] = [];
  let kind: Kind | undefined;
  for (let length = 0; (kind === undefined || kind === 'error') && length <= limit;) {
    const { done, value } = await source.next();
    if (done) break;
    head.push(value);
    length += value.length;
    kind ??= probe(value);
  }
  if (kind === 'error') throw await httpError(exchange, head);
  if (expected.isIgnored && kind !== 'envelope') return;
  const all = (async function* () {
    yield* head.splice(0);
    yield* source;
  })();
  yield* kind === 'envelope' ? watchForFault(exchange, all, expected.fragments) : all;
}

/** {@link screen} for a reply whose chunks need not be passed on. */
export async function screenBody(exchange: Exchange, body: Chunks, expected: Expected): Promise<void> {
  for await (const _ of screen(exchange, body, expected));
}

/** Takes chunks until it has seen the root's start tag, and then says what the reply is. */
function rootProbe(
  exchange: Exchange,
  { roots, paths = [], isSoap }: Expected,
): (chunk: Uint8Array) => Kind | undefined {
  const [wanted, errors] = [namedPlans(roots), namedPlans(exchange.call.settings.error)];
  const options = { ...decodeOptionsOf(exchange), onWarning: undefined, preserve: false, validate: false };
  const context = new DecodeContext([...wanted, ...errors], options, true);
  let kind: Kind | undefined;
  const document = frameOf({
    open(_, _attributes, at) {
      const { local, uri } = at.scope;
      const isEnvelope = local === 'Envelope' && versionOf(uri) !== undefined;
      const isOnPath = paths.some(([first]) => first === local);
      if (matchRoot(wanted, at, context) || (isEnvelope && isSoap)) kind = 'other';
      else if (matchRoot(errors, at, context) && !isOnPath) kind = 'error';
      else kind = isEnvelope && !paths.some((steps) => steps[2] === 'Fault') ? 'envelope' : 'other';
      throw STOP_READING;
    },
  });
  const reader = createBindingReader(document, context, true);
  return (chunk) => {
    try {
      reader.write(chunk);
    } catch (error) {
      // Whoever reads the reply will say what is wrong with it.
      if (!(error instanceof XmlError)) throw error;
      return 'other';
    }
    return kind;
  };
}

function namedPlans(roots: Roots = []): ClassPlan[] {
  return [roots]
    .flat()
    .map((target) => planOf(target))
    .filter(({ root }) => root);
}
