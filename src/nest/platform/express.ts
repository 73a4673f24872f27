import { mediaTypeProblem } from '../body/media-type';
import { configOf } from '../routes';
import type { PlatformRequest } from './messages';

type Request = PlatformRequest & { path: string };

interface Layer {
  route?: { methods: Record<string, boolean>; stack: { handle: object }[] };
  match(path: string): boolean;
}

/** What is used of an Express application. */
export interface ExpressInstance {
  router: { stack: Layer[] };
  use(
    handler: (error: unknown, request: Request, response: unknown, next: (error: unknown) => void) => void,
  ): unknown;
}

/**
 * Express leaves an XML body alone, but its JSON and form parsers run before any route is picked. When one of them
 * fails on the way to an XML route, what was wrong is the media type.
 */
export function prepareExpress(app: ExpressInstance): void {
  app.use((error, request, _, next) => {
    const isFromParser = /^(entity|charset|encoding|parameters|querystring)\./.test(
      `${(error as { type?: unknown }).type}`,
    );
    next((isFromParser && leadsToXml(app, request) && mediaTypeProblem(request)) || error);
  });
}

function leadsToXml(app: ExpressInstance, { method = '', path }: Request): boolean {
  const layer = app.router.stack.find((one) => one.route?.methods[method.toLowerCase()] && one.match(path));
  return layer?.route?.stack.some(({ handle }) => configOf(handle)?.saxbindBody) ?? false;
}
