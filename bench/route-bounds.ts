// What the worst bodies within the default limits cost an `@XmlBody` route, against an ordinary one of 1 MB.
import { Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { decode } from 'saxbind';
import { XmlBody, XmlModule } from 'saxbind/nest';
import { Body, churnNamespaces, type HostileBody, JSON_BODIES, XML_BODIES } from './documents/hostile-bodies';
import { Orders, ordersDocument } from './documents/orders';
import { retained } from './memory';
import { cpuTime, judge, race } from './timing';

const MB = 1_000_000;
/** The instances that handlers were given. */
const received: unknown[] = [];

@Controller()
class Routes {
  @Post('orders') orders(@XmlBody(Orders, { json: true }) orders: Orders): void {
    received[0] = orders;
  }

  @Post('body') body(@XmlBody(Body, { json: true }) body: Body): void {
    received[0] = body;
  }
}

@Module({ imports: [XmlModule.forRoot()], controllers: [Routes] })
class Application {}

/** A document of about 1 MB, given one with a number of orders. */
const ordinary = (make: (count: number) => string): Buffer =>
  Buffer.from(make(Math.floor((1000 * MB) / make(1000).length)));

export async function judgeRouteBounds(): Promise<void> {
  const app = await NestFactory.create<NestFastifyApplication>(Application, new FastifyAdapter(), {
    logger: false,
  });
  await app.init();
  const post = async (url: string, payload: Buffer, format: string, accept = 'application/problem+xml') =>
    app.inject({
      method: 'POST',
      url,
      payload,
      headers: { 'content-type': `application/${format}`, accept },
    });

  async function judgeAll(format: string, usual: Buffer, bodies: HostileBody[]): Promise<void> {
    console.log(`\nBodies in ${format.toUpperCase()}, against an ordinary one of 1 MB:`);
    if ((await post('/orders', usual, format)).statusCode !== 201)
      throw new Error('The ordinary body was refused.');
    for (const [name, make] of bodies) {
      const payload = Buffer.from(make());
      const send = () => post('/body', payload, format);
      const time = await race({ usual: () => post('/orders', usual, format), hostile: send }, 5, 1, cpuTime);
      const { statusCode, rawPayload } = await send();
      received.length = 0;
      judge(`${name} (${statusCode}), CPU`, time.hostile / time.usual, 'at most', 5);
      judge(`${name}, MB kept`, (await retained(send)) / MB, 'at most', 60);
      if (statusCode >= 400) judge(`${name}, KB of answer`, rawPayload.length / 1000, 'at most', 200);
    }
  }
  await judgeAll('xml', ordinary(ordersDocument), XML_BODIES);
  await judgeAll(
    'json',
    ordinary((count) => JSON.stringify(decode(Orders, ordersDocument(count)))),
    JSON_BODIES,
  );
  await app.close();
  judge(
    '200 documents with long namespaces, MB left in caches',
    (await retained(churnNamespaces)) / MB,
    'at most',
    20,
  );
}
