import { isAsyncIterable } from '../input/iterables';
import { describeUrl } from './url';

const MAX_REDIRECTS = 5;

type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/**
 * Sends a POST, and follows only the redirects that keep its meaning. After a 301 or 302, `fetch` would send a GET
 * without the body, and the call would seem to have worked.
 */
export async function post(send: Fetch, url: URL, init: RequestInit, hops = 0): Promise<Response> {
  const response = await send(url.href, { ...init, redirect: 'manual' });
  const target = locationOf(response, url);
  const canRepeat = [307, 308].includes(response.status) && !isAsyncIterable(init.body);
  if (target?.origin !== url.origin || hops === MAX_REDIRECTS || !(canRepeat || response.status === 303))
    return response;
  await response.body?.cancel();
  if (canRepeat) return post(send, target, init, hops + 1);
  const headers = new Headers(init.headers);
  headers.delete('content-type');
  return send(target.href, { method: 'GET', headers, signal: init.signal });
}

/** Where a redirect leads, for a message. */
export function describeRedirect(response: Response, url: URL): string {
  const target = response.status < 400 ? locationOf(response, url) : undefined;
  return target ? `, which redirects to ${describeUrl(target)}` : '';
}

function locationOf({ headers }: Response, base: URL): URL | undefined {
  const location = headers.get('location');
  return location !== null && URL.canParse(location, base.href) ? new URL(location, base) : undefined;
}
