import type { ServerResponse } from 'node:http';
import type { Messages } from './messages';

const known = new WeakMap<ServerResponse, Promise<void>>();

/**
 * Settles when the response has been sent, or the client has gone. It is one listener for all who ask, because Nest's
 * own bring a streamed response close to the number at which Node warns of a leak.
 */
export function whenOver({ incoming: { socket }, outgoing }: Messages): Promise<void> {
  const over =
    known.get(outgoing) ??
    new Promise<void>((resolve) => {
      if (outgoing.destroyed || socket.destroyed) return resolve();
      // A response that waits behind another on its connection has no socket yet, and is not told when that closes.
      const queuedOn = outgoing.socket ? undefined : socket;
      queuedOn?.once('close', resolve);
      outgoing.once('close', () => {
        queuedOn?.off('close', resolve);
        resolve();
      });
    });
  known.set(outgoing, over);
  return over;
}
