import { closingUnread } from '../input/close-unread';
import { withSourceOptions, type XmlSource } from '../input/source';
import { readInSteps } from './core/read-source';
import { createEventReader } from './event-reader';
import type { SaxEvent, SaxOptions } from './events';

/** The events of a document, read as fast as they are consumed. Those before a fault come first, and then it throws. */
export function streamEvents(source: XmlSource, options: SaxOptions = {}): AsyncIterableIterator<SaxEvent> {
  return closingUnread(source, readEvents(source, options));
}

async function* readEvents(source: XmlSource, options: SaxOptions): AsyncGenerator<SaxEvent> {
  const events: SaxEvent[] = [];
  const steps = readInSteps(source, options, () =>
    createEventReader((event) => events.push(event), withSourceOptions(source, options), true),
  );
  for await (const _ of steps) {
    for (const event of events.splice(0)) {
      options.signal?.throwIfAborted();
      yield event;
    }
  }
}
