import { type Accepted, bodyFormat } from '../body/media-type';
import type { PlatformRequest } from './messages';
import { acceptedBy } from './route-metadata';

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
 * Express leaves an XML body alone, but its JSON and form parsers run before any route is picked. They are kept off a body
 * that an XML route reads itself, under a limit of its own. The result tells whether any such route was found.
 */
export function prepareExpress({ router }: ExpressInstance): boolean {
  const xmlRoutes = router?.stack?.filter(acceptedAt) ?? [];
  if (xmlRoutes.length === 0) return false;
  const { stack } = router;
  const acceptedFor = (request: Request): Accepted | undefined => {
    if (!request.headers['content-type'] || bodyFormat(request)) return undefined;
    const matches = (layer: Layer): boolean =>
      layer.route?.methods[request.method!.toLowerCase()] === true && layer.match(request.path);
    return xmlRoutes.some(matches) ? acceptedAt(stack.find(matches)!) : undefined;
  };
  for (const layer of stack.filter(({ name }) => name === 'jsonParser' || name === 'urlencodedParser')) {
    const parse = layer.handle;
    const sparing: Middleware = (request, response, next) => {
      const accepted = acceptedFor(request);
      if (accepted && bodyFormat(request, accepted)) return next();
      // Middleware and guards get any other body. The route then answers 415, whatever the parser has found.
      parse(request, response, accepted ? () => next() : next);
    };
    // Nest looks for its parsers by name.
    layer.handle = Object.defineProperty(sparing, 'name', { value: parse.name });
  }
  return true;
}

function acceptedAt({ route }: Layer): Accepted | undefined {
  return route?.stack.map(({ handle }) => acceptedBy(handle)).find(Boolean);
}
