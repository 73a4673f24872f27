import { abortable } from '../input/abortable';
import type { Call, Settings } from './call';
import { XmlConnectionError, XmlHttpError } from './errors';
import { Exchange, LONGEST_TIMER } from './exchange';
import { isLasting } from './fetch-failure';
import { retryAfter } from './retry-after';

const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);

/** Sends a call until `read` takes its reply or the retries are used up. The exchange that succeeds is left open. */
export async function withRetries<T>(call: Call, read: (exchange: Exchange) => Promise<T>): Promise<T> {
  const { settings } = call;
  for (let attempt = 0; ; attempt++) {
    const exchange = new Exchange(call);
    try {
      await exchange.start();
      return await read(exchange);
    } catch (error) {
      exchange.close();
      if (attempt >= settings.retries || settings.signal?.aborted) throw error;
      const isWorthIt = (await settings.retryIf?.(error as Error)) ?? mayPass(error);
      const delay = isWorthIt ? delayAfter(error, attempt, settings) : undefined;
      if (delay === undefined) throw error;
      await sleep(delay, settings.signal);
    }
  }
}

function mayPass(error: unknown): boolean {
  if (error instanceof XmlConnectionError) return !isLasting(error);
  return error instanceof XmlHttpError && PASSING_STATUSES.has(error.status);
}

/** The milliseconds before the next attempt, or `undefined` if there should be none. */
function delayAfter(error: unknown, attempt: number, settings: Settings): number | undefined {
  const { retryDelay, maxRetryDelay } = settings;
  // Chance keeps clients that failed together from coming back together.
  const backoff = Math.min(retryDelay * 2 ** attempt * (0.75 + Math.random() / 2), maxRetryDelay);
  if (!(error instanceof XmlHttpError)) return backoff;
  const asked = retryAfter(error.headers.get('retry-after') ?? '');
  if (Number.isNaN(asked)) return backoff;
  return asked <= maxRetryDelay ? asked : undefined;
}

function sleep(delay: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const passed = new Promise<void>(
    (resolve) => (timer = setTimeout(resolve, Math.min(delay, LONGEST_TIMER))),
  );
  return abortable(passed, signal).finally(() => clearTimeout(timer));
}
