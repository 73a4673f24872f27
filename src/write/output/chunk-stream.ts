import { abortable } from '../../input/abortable';
import { openIterator } from '../../input/iterables';
import type { Backlog, Deferred } from './backlog-writer';
import type { Output } from './output';
import type { TextWriter } from './text-writer';
import { reportingUnwritable } from './unwritable';

const CHUNK_LENGTH = 16 * 1024;
/** When a source takes longer than this for its next item, what is written so far goes out. */
const IDLE_MS = 5;

/** Works off a backlog, and gives the text in chunks between the items of its lists. */
export class ChunkStream {
  private idle: Promise<undefined> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly writer: TextWriter,
    /** The writer, or what stands before it. */
    private readonly out: Output,
    private withHead: (text: string) => string,
    private readonly signal: AbortSignal | undefined,
  ) {}

  take(): string {
    const text = this.withHead(this.writer.take());
    this.withHead = (later) => later;
    clearTimeout(this.timer);
    this.idle = undefined;
    return text;
  }

  async *write(backlog: Backlog): AsyncGenerator<string> {
    for (const entry of backlog) {
      if (typeof entry === 'function') reportingUnwritable(() => entry(this.out));
      else yield* this.writeList(entry);
    }
  }

  private async *writeList({ items, write }: Deferred): AsyncGenerator<string> {
    const { writer, signal } = this;
    const iterator = openIterator(items);
    let state: 'waiting' | 'open' | 'done' = 'open';
    try {
      for (;;) {
        signal?.throwIfAborted();
        let next = iterator.next();
        if ('then' in next) {
          state = 'waiting';
          const pending = abortable(next, signal);
          if (writer.length > 0 && !(await Promise.race([pending, this.whenIdle()]))) yield this.take();
          next = await pending;
        }
        state = next.done ? 'done' : 'open';
        if (next.done) return;
        const backlog = write(next.value);
        if (backlog) yield* this.write(backlog);
        if (writer.length >= CHUNK_LENGTH) yield this.take();
      }
    } finally {
      // A generator that is waiting for data closes only when the data comes, which may be never.
      if (state === 'waiting') iterator.close().catch(() => undefined);
      else if (state === 'open') await iterator.close();
    }
  }

  private whenIdle(): Promise<undefined> {
    return (this.idle ??= new Promise(
      (resolve) => (this.timer = setTimeout(() => resolve(undefined), IDLE_MS)),
    ));
  }
}
