import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingMessage['headers'];
  body: string;
  /** Settles when the reply has ended or its connection has closed. */
  closed: Promise<unknown>;
}

const servers: Server[] = [];

afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Starts a server on loopback, for the length of a test, and gives its URL. */
export async function listen(server: Server) {
  servers.push(server);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

type Answer = (response: ServerResponse, request: Seen) => unknown;

/** A server that gives the answers in turn, the last one for ever, and notes what it is asked. */
export async function serve(...answers: Answer[]) {
  const seen: Seen[] = [];
  const server = createServer(async (request, response) => {
    const closed = new Promise((resolve) => response.once('close', resolve));
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    seen.push({
      method: request.method!,
      url: request.url!,
      headers: request.headers,
      body: `${body}`,
      closed,
    });
    answers[Math.min(seen.length, answers.length) - 1](response, seen.at(-1)!);
  });
  return { baseUrl: await listen(server), seen, server };
}

export const reply =
  (body: string | Uint8Array, status = 200, headers: Record<string, string> = {}): Answer =>
  (response) =>
    response.writeHead(status, { 'content-type': 'application/xml', ...headers }).end(body);

export const failure = (promise: Promise<unknown>): Promise<any> =>
  promise.then(
    () => Promise.reject(new Error('Nothing was thrown.')),
    (error) => error,
  );
