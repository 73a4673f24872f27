import type { Readable } from 'node:stream';
import { HttpException } from '@nestjs/common';
import { essenceOf } from '../../mime/media-type';
import { type Accepted, bodyFormat, mediaTypeProblem } from '../body/media-type';
import { keepPayload } from '../body/payload';
import type { PlatformRequest } from './messages';
import type { RouteConfig } from './route-metadata';

type Request = PlatformRequest & { is404: boolean };
type Reply = { removeHeader(name: string): unknown };
type Done = (error: Error | null, value?: unknown) => void;

interface RouteOptions {
  config?: RouteConfig;
  preParsing?: unknown;
  preValidation?: unknown;
  errorHandler?(error: Error, request: Request, reply: Reply): unknown;
}

/** What is used of a Fastify instance. */
export interface FastifyInstance {
  addHook(name: 'onRoute', hook: (route: RouteOptions) => void): unknown;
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

/** The requests with a body that their route will refuse, while one of Fastify's parsers reads it for the guards. */
const beingParsed = new WeakSet<Request>();
const PARSED_TYPES = ['application/json', 'application/x-www-form-urlencoded'];

/**
 * Fastify refuses a body that it has no parser for. These read nothing, so that guards run before the body is read. The
 * result tells whether any route that takes XML has been added.
 */
export function prepareFastify(fastify: FastifyInstance, hasRouteConfigs: boolean): () => boolean {
  let isFound = false;
  fastify.addHook('onRoute', (route) => {
    if (!route.config?.saxbindBody) return;
    isFound = true;
    admitXml(fastify, route, route.config.saxbindBody);
  });
  addParsers(fastify, hasRouteConfigs);
  return () => isFound;
}

function addParsers(fastify: FastifyInstance, hasRouteConfigs: boolean): void {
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

function admitXml(fastify: FastifyInstance, route: RouteOptions, accepted: Accepted): void {
  const admit = (request: Request, _: Reply, payload: Readable, done: Done): void => {
    toXmlRoutes.add(request);
    const type = request.headers['content-type'];
    if (!type) return done(mediaTypeProblem(request) ?? null, payload);
    if (bodyFormat(request) || request.method === 'GET' || request.method === 'HEAD')
      return done(null, payload);
    const essence = essenceOf(type);
    if (
      !bodyFormat(request, accepted) &&
      PARSED_TYPES.includes(essence) &&
      fastify.hasContentTypeParser(essence)
    ) {
      beingParsed.add(request);
    } else {
      sentTypes.set(request, type);
      request.raw!.headers['content-type'] = UNREAD;
    }
    done(null, payload);
  };
  const parsed = (request: Request, _: Reply, done: Done): void => {
    beingParsed.delete(request);
    done(null);
  };
  route.preParsing = [route.preParsing ?? [], admit].flat();
  route.preValidation = [parsed, route.preValidation ?? []].flat();
  route.errorHandler ??= (error, request, reply) => {
    if (!beingParsed.has(request)) throw error;
    if (request.raw!.readableEnded) reply.removeHeader('connection');
    throw mediaTypeProblem(request, accepted)!;
  };
}
