import { abortable } from '../input/abortable';
import { isAsyncIterable } from '../input/iterables';
import type { Call } from './call';
import { XmlConnectionError } from './errors';
import { fetchFailure } from './fetch-failure';
import type { UnpackedMessage } from '../soap/mtom/index';
import { transmit } from './transport';

/** A longer delay makes `setTimeout` fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

const HEAD_LENGTH = 256 * 1024;

/** One attempt at a call: its request, its clock and the bytes of its reply. */
export class Exchange {
  response!: Response;
  /** Set once a multipart reply has been taken apart. `encoding` is that of an envelope that was written anew. */
  unpacked: (Omit<UnpackedMessage, 'envelope'> & { encoding: string | undefined }) | undefined;
  /** The first chunks of the reply, for an error. */
  readonly head: Uint8Array[] = [];
  private headLength = 0;
  private readonly controller = new AbortController();
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly cancel = (): void => this.controller.abort(this.call.settings.signal!.reason);

  constructor(readonly call: Call) {}

  /** Sends the request, and waits for the head of the reply. */
  async start(): Promise<void> {
    const { method, settings } = this.call;
    const { signal } = this.controller;
    settings.signal?.throwIfAborted();
    settings.signal?.addEventListener('abort', this.cancel);
    this.restartClock();
    const { headers, body } = await abortable(this.call.content(), signal);
    const upload = isAsyncIterable(body) ? { body: this.upload(body), duplex: 'half' } : { body };
    const init = { method, headers, signal, ...upload } as RequestInit;
    this.response = await this.wait(transmit(this.call, init), 'failed before a reply came');
    this.reader = this.response.body?.getReader();
  }

  /** The reply's body. A stream of any length is timed by each wait, so that a slow consumer does not count. */
  async *chunks(timing: 'whole' | 'each wait'): AsyncGenerator<Uint8Array> {
    while (this.reader) {
      if (timing === 'each wait') this.restartClock();
      const { done, value } = await this.wait(
        this.reader.read(),
        'lost its connection before the reply ended',
      );
      if (done || timing === 'each wait') clearTimeout(this.timer);
      if (done) this.reader = undefined;
      else yield this.noted(value);
    }
  }

  private noted(chunk: Uint8Array): Uint8Array {
    if (this.headLength < HEAD_LENGTH) this.head.push(chunk.subarray(0, HEAD_LENGTH - this.headLength));
    this.headLength += chunk.length;
    return chunk;
  }

  /** Stops the clock, and lets go of the connection if the reply was not read to its end. */
  close(): void {
    clearTimeout(this.timer);
    this.call.settings.signal?.removeEventListener('abort', this.cancel);
    this.reader?.cancel().catch(() => undefined);
  }

  private async *upload(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of chunks) {
        if (this.controller.signal.aborted) return;
        if (!this.response) this.restartClock();
        yield chunk;
      }
    } catch (error) {
      // `fetch` would report it as a failure of the network.
      this.controller.abort(error);
      throw error;
    }
  }

  private restartClock(): void {
    const { timeout, source } = this.call.settings;
    clearTimeout(this.timer);
    if (timeout === 0 || timeout > LONGEST_TIMER) return;
    this.timer = setTimeout(() => {
      const message = `${source} timed out after ${timeout} ms; to wait longer, raise timeout.`;
      this.controller.abort(new XmlConnectionError(message, 'timeout'));
    }, timeout);
  }

  private async wait<T>(step: Promise<T>, failure: string): Promise<T> {
    const { signal } = this.controller;
    try {
      return await abortable(step, signal);
    } catch (error) {
      throw signal.aborted ? signal.reason : fetchFailure(this.call, failure, error);
    }
  }
}
