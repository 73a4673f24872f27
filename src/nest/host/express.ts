import { bodyFormat } from '../body/media-type';
import type { PlatformRequest } from './messages';
import { takesXml } from './route-metadata';

type Request = PlatformRequest & { path: string };

type Middleware = (request: Request, response: unknown, next: (error?: unknown) => void) => void;

interface Layer {
  name: string;
  handle: Middleware;
  route?: { methods: Record<string, boolean>; stack: { handle: object }[] };
  match(path: string): boolean;
}

/** What is used of an Express application. */
interface ExpressInstance {
  router: { stack: Layer[] };
}

/**
 * Express leaves an XML body alone, but its JSON and form parsers run before any route is picked. They are kept off
 * XML routes, which judge the type themselves and have a limit of their own.
 */
export function prepareExpress(app: ExpressInstance): void {
  const { stack } = app.router;
  const xmlRoutes = stack.filter(isXmlLayer);
  if (xmlRoutes.length === 0) return;
  const isSpared = (request: Request): boolean => {
    if (!request.headers['content-type'] || bodyFormat(request)) return false;
    const matches = (layer: Layer): boolean =>
      layer.route?.methods[request.method!.toLowerCase()] === true && layer.match(request.path);
    return xmlRoutes.some(matches) && isXmlLayer(stack.find(matches)!);
  };
  for (const layer of stack.filter(({ name }) => name === 'jsonParser' || name === 'urlencodedParser')) {
    const parse = layer.handle;
    const sparing: Middleware = (request, response, next) =>
      isSpared(request) ? next() : parse(request, response, next);
    // Nest looks for its parsers by name.
    layer.handle = Object.defineProperty(sparing, 'name', { value: parse.name });
  }
}

function isXmlLayer({ route }: Layer): boolean {
  return route?.stack.some(({ handle }) => takesXml(handle)) ?? false;
}
