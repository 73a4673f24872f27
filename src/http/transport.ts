import { isAsyncIterable } from '../input/iterables';
import type { Call } from './call';
import { allowing, type UndiciDispatcher, globalDispatcher, mappingStatus } from './undici';
import { type Fetch, post, seeOther } from './redirect';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** A status that `fetch` does not take for a redirect. */
const MULTIPLE_CHOICES = 300;
/** Under any other settings, `fetch` keeps a copy of the whole body. https://fetch.spec.whatwg.org/#http-network-or-cache-fetch */
const WITHOUT_COPY = { redirect: 'error', window: null } as const;

/** Hands a request to `fetch`, and gives the reply that its redirects lead to. */
export function transmit({ url, settings }: Call, init: RequestInit): Promise<Response> {
  const { fetch: own, redirect, timeout } = settings;
  // A `fetch` of the user's may have a dispatcher of its own, such as a proxy, which ours must not replace.
  const usual = own ? undefined : globalDispatcher();
  const dispatcher = usual && allowing(timeout, usual);
  const plain = own ?? (dispatcher && dispatcher !== usual ? through(dispatcher) : fetch);
  const isStreamed = isAsyncIterable(init.body);
  const send: Fetch = (href, request) => {
    if (!isAsyncIterable(request.body)) return plain(href, request);
    if (redirect === 'error') return plain(href, { ...request, ...WITHOUT_COPY });
    return dispatcher ? upload(dispatcher, href, request) : plain(href, request);
  };
  if (init.method === 'POST' && !redirect) return post(send, url, init);
  const reply = send(url.href, { ...init, redirect });
  return isStreamed && (redirect ?? 'follow') === 'follow'
    ? reply.then((first) => seeOther(send, first, url, init))
    : reply;
}

/** Sends a stream in constant memory. A redirect is hidden from `fetch`, which would fail without saying where it leads. */
async function upload(dispatcher: UndiciDispatcher, href: string, init: RequestInit): Promise<Response> {
  let hidden: number | undefined;
  const hide = (status: number): number => {
    hidden = REDIRECTS.has(status) ? status : undefined;
    return hidden ? MULTIPLE_CHOICES : status;
  };
  const response = await through(mappingStatus(hide, dispatcher))(href, { ...init, ...WITHOUT_COPY });
  const { body, statusText, headers } = response;
  return hidden ? new Response(body, { status: hidden, statusText, headers }) : response;
}

function through(dispatcher: UndiciDispatcher): Fetch {
  return (href, init) => fetch(href, { ...init, dispatcher } as unknown as RequestInit);
}
