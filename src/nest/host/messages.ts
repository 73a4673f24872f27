import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ArgumentsHost } from '@nestjs/common';

/** What is used of a request of Express or Fastify. */
export interface PlatformRequest {
  method?: string;
  headers: IncomingMessage['headers'];
  body?: unknown;
  rawBody?: unknown;
  /** On Fastify. On Express, the request is Node's own. */
  raw?: IncomingMessage;
}

/** What is used of a response of Express or Fastify. */
export interface PlatformResponse {
  getHeader(name: string): string | number | string[] | undefined;
  header(name: string, value: string): unknown;
  raw?: ServerResponse;
}

/** A request and its response, as the platform has them and as Node does. */
export interface Messages {
  request: PlatformRequest;
  response: PlatformResponse;
  incoming: IncomingMessage;
  outgoing: ServerResponse;
}

export function messagesOf(host: ArgumentsHost): Messages {
  const http = host.switchToHttp();
  const request = http.getRequest<PlatformRequest & IncomingMessage>();
  const response = http.getResponse<PlatformResponse & ServerResponse>();
  return { request, response, incoming: request.raw ?? request, outgoing: response.raw ?? response };
}
