import type { Readable } from 'node:stream';
import { HttpException } from '@nestjs/common';
import { bodyFormat, mediaTypeProblem } from '../body/media-type';
import { keepPayload } from '../body/payload';
import type { PlatformRequest } from './messages';
import type { RouteConfig } from './route-metadata';

type Request = PlatformRequest & { is404: boolean };
type Done = (error: Error | null, value?: unknown) => void;
type PreParsing = (request: Request, reply: unknown, payload: Readable, done: Done) => void;

/** What is used of a Fastify instance. */
export interface FastifyInstance {
  addHook(
    name: 'onRoute',
    hook: (route: { config?: RouteConfig; preParsing?: PreParsing | PreParsing[] }) => void,
  ): unknown;
  hasContentTypeParser(type: string | RegExp): boolean;
  addContentTypeParser(
    type: string | RegExp,
    parser: (request: Request, payload: Readable, done: Done) => void,
  ): unknown;
}

const XML_TYPES = /^(?:application\/|text\/|[\w.-]+\/[^\s/;]+\+)xml\s*(?:;|$)/i;

/** Fastify picks a parser by the header alone. So a body that its own parsers must not read has this type until then. */
const UNREAD = 'application/x.saxbind-unread';
const sentTypes = new WeakMap<Request, string>();

const toXmlRoutes = new WeakSet<Request>();

/** Fastify refuses a body that it has no parser for. This one reads nothing, so that guards run before the body is read. */
export function prepareFastify(fastify: FastifyInstance, hasRouteConfigs: boolean): void {
  fastify.addHook('onRoute', (route) => {
    if (route.config?.saxbindBody) route.preParsing = [route.preParsing ?? [], admitXml].flat();
  });
  fastify.addContentTypeParser(UNREAD, (request, payload, done) => {
    if (!sentTypes.has(request)) return done(new HttpException('Unsupported Media Type', 415));
    request.raw!.headers['content-type'] = sentTypes.get(request);
    keepPayload(request, payload);
    done(null);
  });
  // A pattern goes before a catch-all parser, and would take the bodies of the application's other routes from it.
  if (fastify.hasContentTypeParser('*') || fastify.hasContentTypeParser(XML_TYPES)) return;
  fastify.addContentTypeParser(XML_TYPES, (request, payload, done) => {
    if (hasRouteConfigs && !toXmlRoutes.has(request) && !request.is404)
      return done(new HttpException('Unsupported Media Type', 415));
    keepPayload(request, payload);
    done(null);
  });
}

const admitXml: PreParsing = (request, _, payload, done) => {
  toXmlRoutes.add(request);
  const type = request.headers['content-type'];
  if (!type) return done(mediaTypeProblem(request) ?? null, payload);
  if (!bodyFormat(request) && request.method !== 'GET' && request.method !== 'HEAD') {
    sentTypes.set(request, type);
    request.raw!.headers['content-type'] = UNREAD;
  }
  done(null, payload);
};
