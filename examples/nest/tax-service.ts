import { once } from 'node:events';
import { createServer, type Server } from 'node:http';

/** The rates are made up, and that of ZZ is broken on purpose. */
const RATES = new Map(
  Object.entries({ '/rates/DE': '19', '/rates/FR': '20', '/rates/ZZ': 'ask again later' }),
);

/** Stands in for somebody else's XML API. */
export async function startTaxService(): Promise<Server> {
  const server = createServer(({ url = '' }, response) => {
    const percent = RATES.get(url);
    response.writeHead(percent ? 200 : 404, { 'content-type': 'application/xml' });
    response.end(percent ? `<rate><percent>${percent}</percent></rate>` : '<error>No such country</error>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
