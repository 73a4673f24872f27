import { once } from 'node:events';
import { Agent } from 'node:http';
import { connect } from 'node:net';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { Body, Controller, Post, Req, UseGuards, ValidationPipe } from '@nestjs/common';
import { IsString, ValidateBy } from 'class-validator';
import { decode, XmlAttr, XmlField, XmlRoot } from 'saxbind';
import { XmlBody, XmlBodyStream, XmlModule } from 'saxbind/nest';
import { toObject } from 'saxbind/tree';
import { gate, Order, order, PLATFORMS, read, useApp, XML } from './app';

@XmlRoot('user')
class User {
  @XmlAttr()
  @ValidateBy({
    name: 'isFree',
    async: true,
    validator: { validate: async (name: string) => name !== 'taken' },
  } as any)
  name!: string;
}

@XmlRoot('broken')
class Broken {
  @XmlField() value!: string | number;
}

class Greeting {
  @IsString() text!: string;
}

const at = 'orders/order';
const GZIP = { ...XML, 'content-encoding': 'gzip' };
let seen = gate<Order>();
let ended = gate<any>();
let guarded: any;

@Controller()
class Routes {
  @Post('orders') place(@XmlBody() order: Order) {
    return { isInstance: order instanceof Order, ...order };
  }

  @Post('either') either(@XmlBody([Order, User]) value: Order | User) {
    return { type: value.constructor.name };
  }

  @Post('large') large(@XmlBody({ limit: '1mb', strict: true }) order: Order, @Req() request: any) {
    return { length: request.rawBody.length, isBody: request.body === order };
  }

  @Post('guarded')
  @UseGuards({
    canActivate(context) {
      const request = context.switchToHttp().getRequest();
      guarded = { wasRead: (request.raw ?? request).readableDidRead };
      return request.headers.authorization === 'yes';
    },
  })
  guarded(@XmlBody() order: Order) {
    return order;
  }

  @Post('broken') broken(@XmlBody() value: Broken) {
    return value;
  }

  @Post('inner') inner(@XmlBody() order: Order) {
    return decode(Order, `<order id="${order.id}"/>`);
  }

  @Post('json') json(@Body() greeting: Greeting) {
    return greeting;
  }

  @Post('bulk') async bulk(@XmlBodyStream(Order, { at }) orders: AsyncIterable<Order>) {
    let count = 0;
    try {
      for await (const order of orders) {
        seen.open(order);
        count++;
      }
    } catch (error) {
      ended.open(error);
      throw error;
    }
    return { count };
  }

  @Post('first') async first(@XmlBodyStream(Order, { at }) orders: AsyncIterable<Order>) {
    for await (const order of orders) return order;
  }

  @Post('unread') unread(@XmlBodyStream(Order, { at }) orders: AsyncIterable<Order>) {
    seen.open(orders as any);
    return {};
  }

  @Post('lenient')
  async lenient(
    @XmlBodyStream(Order, {
      at,
      onInvalid: (error, request: any) => (request.skipped = error.issues[0].path),
    })
    orders: AsyncIterable<Order>,
    @Req() request: any,
  ) {
    let count = 0;
    for await (const _ of orders) count++;
    return { count, skipped: request.skipped };
  }
}

beforeEach(() => {
  seen = gate();
  ended = gate();
});

describe.each(PLATFORMS)('on %s', (platform) => {
  const pipe = new ValidationPipe({
    transform: true,
    whitelist: true,
    forbidNonWhitelisted: true,
    validateCustomDecorators: true,
  });
  const app = useApp(
    platform,
    { imports: [XmlModule.forRoot({ limit: '10kb' })], controllers: [Routes] },
    (app) => app.useGlobalPipes(pipe),
  );

  async function expectProblem(
    pending: Promise<Awaited<ReturnType<typeof read>>>,
    status: number,
    detail: string,
  ) {
    const reply = await pending;
    expect(reply).toMatchObject({
      status,
      type: 'application/problem+json',
      json: { status, detail: expect.stringContaining(detail) },
    });
    expect(reply.json.issues.length).toBeGreaterThan(0);
    return reply;
  }

  describe('@XmlBody', () => {
    test('gives the whole instance, whatever the global ValidationPipe would strip', async () => {
      const { status, json } = await app.post('/orders', order(2, 'é'));
      expect([status, json]).toEqual([201, { isInstance: true, id: '7', quantity: 2, note: 'é' }]);
    });

    test.each([
      ['text/xml; charset=ISO-8859-1', Buffer.from(order(2, 'é'), 'latin1'), 'identity'],
      ['Application/XML;charset="utf-16le"', Buffer.from(order(2, 'é'), 'utf16le'), 'identity'],
      [
        'application/xml',
        Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${order(2, 'é')}`, 'latin1'),
        'identity',
      ],
      ['application/atom+xml', order(2, 'é'), 'identity'],
      ['application/soap+xml; action="urn:a"', gzipSync(order(2, 'é')), 'GZIP'],
      ['text/xml', deflateSync(order(2, 'é')), 'deflate'],
      ['text/xml', brotliCompressSync(order(2, 'é')), 'br'],
    ])('reads %s (%#)', async (type, body, coding) => {
      const { json } = await app.post('/orders', body, { 'content-type': type, 'content-encoding': coding });
      expect(json.note).toBe('é');
    });

    test('picks a class by the root, and awaits async rules', async () => {
      expect((await app.post('/either', order())).json).toEqual({ type: 'Order' });
      expect((await app.post('/either', '<user name="new"/>')).json).toEqual({ type: 'User' });
      expect((await app.post('/either', '<user name="taken"/>')).json.issues[0].rule).toBe('isFree');
    });

    test("a route's options go over the module's, and the request keeps the bytes", async () => {
      const body = order(2, 'x'.repeat(20_000));
      expect((await app.post('/large', body)).json).toEqual({ length: body.length, isBody: true });
      await expectProblem(app.post('/large', order().replace('<qty', '<x/><qty')), 400, '<x>');
    });

    test('an invalid body is a problem document with every issue', async () => {
      const { json, headers } = await expectProblem(
        app.post('/orders', '<order>\n <qty>0</qty></order>'),
        400,
        '(and 1 more)',
      );
      expect(json).toMatchObject({ type: 'about:blank', title: 'Bad Request' });
      expect(json.issues).toMatchObject([
        { code: 'missing', path: '/order/@id' },
        { code: 'rule', rule: 'min', path: '/order/qty', property: 'quantity', line: 2, column: 2 },
      ]);
      expect(headers.vary).toBe('Accept');
    });

    test('the problem is XML for a client that prefers it, whatever the body held', async () => {
      for (const body of [
        order(0),
        '<order id="7"><qty>]]&gt;&lt;</qty></order>',
        '<order>\uFFFF\0</order>',
      ]) {
        const reply = await app.post('/orders', body, {
          ...XML,
          accept: 'application/json;q=0.5, application/xml',
        });
        expect([reply.status, reply.type]).toEqual([400, 'application/problem+xml']);
        expect(reply.body).toContain('<problem xmlns="urn:ietf:rfc:7807">');
        expect(toObject(reply.body)).toMatchObject({
          problem: { status: '400', issues: { i: { line: '1' } } },
        });
      }
    });

    test.each<[string, string | Buffer | undefined, Record<string, string>, number, string]>([
      ['an empty body', '', XML, 400, 'empty'],
      ['an empty chunked body', '', { ...XML, 'transfer-encoding': 'chunked' }, 400, 'empty'],
      ['no body and no type', undefined, {}, 400, 'empty'],
      ['a cut document', '<order id="7">', XML, 400, 'order'],
      ['another root', '<user/>', XML, 400, '<order>'],
      ['bytes that do not fit', Buffer.from(order(2, 'é'), 'latin1'), XML, 400, 'not valid UTF-8'],
      ['damaged gzip', order(), GZIP, 400, 'not valid gzip'],
      ['cut gzip', gzipSync(order()).subarray(0, -6), GZIP, 400, 'not valid gzip'],
      ['a body past the limit', order(2, 'x'.repeat(11_000)), XML, 413, '10240 bytes'],
      [
        'a chunked body past the limit',
        order(2, 'x'.repeat(11_000)),
        { ...XML, 'transfer-encoding': 'chunked' },
        413,
        '10240 bytes',
      ],
      [
        'a body that inflates past the limit',
        gzipSync(Buffer.alloc(5_000_000, ' ')),
        GZIP,
        413,
        '10240 bytes',
      ],
      ['deep nesting', `<order>${'<a>'.repeat(300)}`, XML, 413, '256 levels'],
      [
        'entities that expand',
        `<!DOCTYPE order [<!ENTITY a "${'x'.repeat(200)}">]>${order(2, '&a;'.repeat(100))}`,
        XML,
        413,
        '10000 characters',
      ],
      ['JSON', '{}', { 'content-type': 'application/json' }, 415, 'application/json'],
      ['XML that is called JSON', order(), { 'content-type': 'application/json' }, 415, 'application/json'],
      ['a form', order(), { 'content-type': 'application/x-www-form-urlencoded' }, 415, 'urlencoded'],
      ['plain text', order(), { 'content-type': 'text/plain' }, 415, 'text/plain'],
      ['a type that only looks like XML', order(), { 'content-type': 'application/xml-dtd' }, 415, 'xml-dtd'],
      ['no type', order(), {}, 415, 'no Content-Type'],
      ['an unknown charset', order(), { 'content-type': 'text/xml; charset=martian' }, 415, 'martian'],
      ['an unknown coding', order(), { ...XML, 'content-encoding': 'constructor' }, 415, 'constructor'],
    ])(
      '%s is refused, and the connection serves the next request',
      async (_, body, headers, status, detail) => {
        const agent = new Agent({ keepAlive: true, maxSockets: 1 });
        const { json } = await expectProblem(app.post('/orders', body, headers, { agent }), status, detail);
        expect(json.detail).not.toMatch(/raise|option/);
        expect(await app.post('/orders', order(), XML, { agent })).toMatchObject({
          status: 201,
          reused: true,
        });
        expect(app.logged).toEqual([]);
        agent.destroy();
      },
    );

    test('a client that sends all of a huge body before it reads still gets its 413', async () => {
      const socket = connect(Number(new URL(app.url).port), '127.0.0.1').pause();
      socket.write(
        'POST /orders HTTP/1.1\r\nhost: a\r\ncontent-type: text/xml\r\ncontent-length: 30000000\r\n\r\n',
      );
      await new Promise((resolve) => socket.write(Buffer.alloc(30_000_000, ' '), resolve));
      expect(`${await once(socket.resume(), 'data')}`).toMatch(/^HTTP\/1.1 413/);
      socket.destroy();
    });

    test('a client that never stops sending is answered, and then cut off', async () => {
      const { outgoing, response } = app.open('/orders');
      const timer = setInterval(() => outgoing.write(' '.repeat(20_000)), 20);
      await expectProblem(read(await response), 413, 'larger');
      await new Promise((resolve) => outgoing.socket!.once('close', resolve));
      clearInterval(timer);
    });

    test('guards run before the body is read', async () => {
      expect((await app.post('/guarded', '<not xml')).status).toBe(403);
      expect(guarded).toEqual({ wasRead: false });
      expect((await app.post('/guarded', order(), { ...XML, authorization: 'yes' })).status).toBe(201);
    });

    test("a wrong mapping, and an XML error of the handler's own, are no fault of the caller", async () => {
      expect((await app.post('/broken', '<broken/>')).status).toBe(500);
      expect(app.logged.at(-1)).toContain('Broken.value');
      expect((await app.post('/inner', order())).status).toBe(500);
    });
  });

  test('JSON routes and unknown routes are as they were', async () => {
    const json = { 'content-type': 'application/json' };
    expect((await app.post('/json', '{"text":"hi"}', json)).json).toEqual({ text: 'hi' });
    expect(await app.post('/json', '{"text":1}', json)).toMatchObject({
      type: 'application/json',
      json: { message: ['text must be a string'] },
    });
    expect(await app.post('/json', '{', json)).toMatchObject({ status: 400, type: 'application/json' });
    expect(await app.post('/json', order())).toMatchObject({
      status: platform === 'express' ? 400 : 415,
      type: 'application/json',
    });
    expect((await app.post('/nowhere', order())).status).toBe(404);
  });

  describe('@XmlBodyStream', () => {
    const many = `<orders>${order().repeat(40_000)}</orders>`;

    test('gives a record while the body is still open', async () => {
      const { outgoing, response } = app.open('/bulk');
      outgoing.write(`<orders>${order()}`);
      expect(await seen).toBeInstanceOf(Order);
      outgoing.end(`${order()}</orders>`);
      expect((await read(await response)).json).toEqual({ count: 2 });
    });

    test('the limit bounds a record, not the body', async () => {
      expect((await app.post('/bulk', many)).json).toEqual({ count: 40_000 });
      expect((await app.post('/bulk', gzipSync(many), GZIP)).json).toEqual({ count: 40_000 });
      await expectProblem(
        app.post('/bulk', `<orders>${order(2, 'x'.repeat(11_000))}</orders>`),
        413,
        'a record is longer',
      );
    });

    test('a compressed body cannot grow for ever between records', async () => {
      const filler = `<skipped>${'x'.repeat(1000)}</skipped>`.repeat(12_000);
      await expectProblem(
        app.post('/bulk', gzipSync(`<orders>${filler}</orders>`), GZIP),
        413,
        'without a record',
      );
    });

    test('a bad record, a bad body and another type are problems', async () => {
      await expectProblem(
        app.post('/bulk', many.replace(order(), order() + order(0))),
        400,
        '/orders/order[2]/qty',
      );
      await expectProblem(app.post('/bulk', `<orders>${order()}`), 400, 'orders');
      await expectProblem(app.post('/bulk', ''), 400, 'empty');
      await expectProblem(app.post('/bulk', many, { 'content-type': 'text/csv' }), 415, 'text/csv');
    });

    test('onInvalid skips a record, and is told the request', async () => {
      const { json } = await app.post('/lenient', `<orders>${order(0)}${order()}</orders>`);
      expect(json).toEqual({ count: 1, skipped: '/orders/order[1]/qty' });
    });

    test.each(['/first', '/unread'])(
      '%s leaves most of the body unread, and the connection usable',
      async (path) => {
        const agent = new Agent({ keepAlive: true, maxSockets: 1 });
        const { outgoing, response } = app.open(path, XML, { agent });
        outgoing.end(many);
        expect((await read(await response)).status).toBe(201);
        const next = app.open('/orders', XML, { agent });
        next.outgoing.end(order());
        expect((await read(await next.response)).status).toBe(201);
        expect(next.outgoing.socket).toBe(outgoing.socket);
        agent.destroy();
      },
    );

    test('records that are asked for after the answer are an error, not an empty list', async () => {
      await app.post('/unread', many);
      const late = ((await seen) as any)[Symbol.asyncIterator]();
      await expect(late.next()).rejects.toThrow('after the response has ended');
    });

    test('a client that goes away ends the loop, and nothing is logged', async () => {
      const { outgoing } = app.open('/bulk');
      outgoing.write(`<orders>${order()}`);
      await seen;
      outgoing.destroy();
      expect((await ended).getStatus()).toBe(400);
      expect((await app.post('/orders', order())).status).toBe(201);
      expect(app.logged).toEqual([]);
    });
  });
});

describe.each(PLATFORMS)("on %s, beside the application's own XML parser", (platform) => {
  const app = useApp(platform, { controllers: [Routes] }, (app) => {
    if (platform === 'express') {
      app.useBodyParser('text', { type: 'text/xml' });
      app.useBodyParser('raw', { type: 'application/xml' });
      app.use((request: any, _: unknown, next: () => void) => {
        if (request.is('application/old+xml')) request.resume().on('end', next);
        else next();
      });
    } else {
      const fastify = app.getHttpAdapter().getInstance();
      fastify.addContentTypeParser(
        'text/xml',
        { parseAs: 'string' },
        async (_: unknown, text: string) => text,
      );
      fastify.addContentTypeParser('application/old+xml', { parseAs: 'string' }, async () => ({}));
      fastify.addContentTypeParser('*', { parseAs: 'buffer' }, async (_: unknown, bytes: Buffer) => bytes);
    }
  });

  test.each(['text/xml', 'application/xml'])('what it kept of %s is read', async (type) => {
    expect((await app.post('/orders', order(2, 'é'), { 'content-type': type })).json.note).toBe('é');
    expect(
      (await app.post('/bulk', `<orders>${order()}</orders>`, { 'content-type': type })).json.count,
    ).toBe(1);
  });

  test('one that kept nothing is named in the log', async () => {
    expect((await app.post('/orders', order(), { 'content-type': 'application/old+xml' })).status).toBe(500);
    expect(app.logged[0]).toContain('Another parser');
  });
});

test('a body parameter without a class, or a second one, is refused where it is written', () => {
  expect(() => {
    class Wrong {
      place(@XmlBody() order: { id: string }) {
        return order;
      }
    }
    return Wrong;
  }).toThrow('The body of Wrong.place has no class that can be read at run time. Write @XmlBody(Order).');
  expect(() => {
    class Wrong {
      place(@XmlBody() first: Order, @XmlBody() second: Order) {
        return [first, second];
      }
    }
    return Wrong;
  }).toThrow('takes its body twice');
});
