import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as common from '@nestjs/common';
import {
  Catch,
  Controller,
  Get,
  HttpException,
  Inject,
  Injectable,
  Module,
  Param,
  Post,
  Scope,
  UseFilters,
  VersioningType,
} from '@nestjs/common';
import { APP_FILTER, NestFactory } from '@nestjs/core';
import { XmlValidationError } from 'saxbind';
import { encodeEnvelope, isUpstreamFault, SoapFault, XmlClient, XmlHttpError } from 'saxbind/http';
import {
  getXmlClientToken,
  InjectXmlClient,
  XmlBody,
  XmlModule,
  XmlProblemException,
  XmlResponse,
} from 'saxbind/nest';
import { Order, order, Orders, PLATFORMS, useApp } from './app';

const upstream = createServer(({ url, headers }, response) => {
  if (url === '/good') response.end(order(2, `${headers['x-client']}`));
  if (url === '/invalid') response.end(order(0));
  if (url === '/records') response.end(`<orders>${order(0)}</orders>`);
  if (url === '/html') response.end('<html><p></html>');
  if (url === '/refused') response.writeHead(400).end('secret');
  if (url === '/fault')
    response.writeHead(500).end(encodeEnvelope(new SoapFault({ code: 'Client', reason: 'secret' })));
  if (url === '/dropped') response.destroy();
});
beforeAll(() => new Promise<void>((resolve) => upstream.listen(0, '127.0.0.1', resolve)));
afterAll(() => upstream.close().closeAllConnections());

@Injectable()
class Settings {
  baseUrl = `http://127.0.0.1:${(upstream.address() as AddressInfo).port}`;
  createXmlOptions() {
    return { baseUrl: this.baseUrl, headers: { 'x-client': 'class' } };
  }
}

@Module({ providers: [Settings], exports: [Settings] })
class SettingsModule {}

const filter = (status: number, ...types: any[]) => {
  @Catch(...types)
  class Filter {
    catch(error: any, host: any) {
      host
        .switchToHttp()
        .getResponse()
        .status(status)
        .send({
          name: error.name,
          message: error.message,
          issues: error.issues?.length,
          upstream: isUpstreamFault(error),
        });
    }
  }
  return Filter;
};

/** A decorator that replaces the method and keeps none of its metadata. */
const Wrapped: MethodDecorator = (_, __, descriptor: any) => {
  const method = descriptor.value;
  descriptor.value = function (...args: unknown[]) {
    return method.apply(this, args);
  };
};

@Controller()
class Routes {
  constructor(
    private readonly client: XmlClient,
    @InjectXmlClient('other') private readonly other: XmlClient,
  ) {}

  @Post('call/:path') call(@XmlBody() _: Order, @Param('path') path: string) {
    if (path === 'fault') return this.client.soap(path, _, Order);
    return this.client.get(path, Order, { timeout: path === 'slow' ? 50 : undefined });
  }

  @Get('other') viaOther() {
    return this.other.get('good', Order);
  }

  @Get('records') @XmlResponse(Orders) records() {
    return { orders: this.client.each('records', Order, { at: 'orders/order' }) };
  }

  @Post('filtered/:path')
  @UseFilters(filter(418, XmlProblemException, XmlHttpError, XmlValidationError))
  filtered(@XmlBody() _: Order, @Param('path') path: string) {
    return this.client.get(path, Order);
  }

  @Post('wrapped') @Wrapped wrapped(@XmlBody() order: Order) {
    return order;
  }
}

const imports = [
  XmlModule.forRootAsync({
    imports: [SettingsModule],
    inject: [Settings],
    useFactory: async () => ({ limit: 100 }),
  }),
  XmlModule.registerClientAsync({
    imports: [SettingsModule],
    inject: [Settings],
    useFactory: ({ baseUrl }: Settings) => ({ baseUrl, headers: { 'x-client': 'factory' } }),
  }),
  XmlModule.registerClientAsync({ name: 'other', useClass: Settings }),
];

test('this run has the version of NestJS that it is meant to', () => {
  expect('StandardSchemaValidationPipe' in common).toBe((globalThis as any).NEST_VERSION === 12);
});

describe.each(PLATFORMS)('on %s', (platform) => {
  const app = useApp(platform, { imports, controllers: [Routes] });

  test('options and clients come from other providers', async () => {
    expect((await app.post('/call/good', order())).json.note).toBe('factory');
    expect((await app.get('/other')).json.note).toBe('class');
    expect((await app.post('/call/good', order(2, 'x'.repeat(100)))).status).toBe(413);
  });

  test.each([
    ['invalid', 502],
    ['html', 502],
    ['refused', 502],
    ['fault', 502],
    ['dropped', 502],
    ['slow', 504],
  ])("the upstream's %s reply is a %i, with its cause only in the log", async (path, status) => {
    const reply = await app.post(`/call/${path}`, order());
    expect(reply).toMatchObject({ status, type: 'application/problem+json', json: { status, issues: [] } });
    expect(reply.body).not.toMatch(/secret|127\.0/);
    expect(app.logged).toHaveLength(1);
  });

  test('an invalid record of an upstream is a 502 too', async () => {
    expect((await app.get('/records')).status).toBe(502);
  });

  test("a route's filter takes the errors as they were thrown", async () => {
    expect((await app.post('/filtered/good', order(0))).json).toMatchObject({
      name: 'XmlProblemException',
      issues: 1,
      upstream: false,
    });
    expect((await app.post('/filtered/refused', order())).json).toMatchObject({
      name: 'XmlHttpError',
      upstream: true,
    });
    expect((await app.post('/filtered/invalid', order())).json).toMatchObject({
      name: 'XmlValidationError',
      upstream: true,
    });
  });

  test('a method that a decorator has replaced still takes XML', async () => {
    expect((await app.post('/wrapped', order())).json).toEqual({ id: '7', quantity: 2 });
  });

  describe.each([
    ['every error', []],
    ['HttpException', [HttpException]],
  ])('a global filter for %s', (_, types) => {
    const own = useApp(platform, {
      imports,
      controllers: [Routes],
      providers: [{ provide: APP_FILTER, useClass: filter(422, ...types) }],
    });

    test('goes before the problem document', async () => {
      expect(await own.post('/wrapped', order(0))).toMatchObject({
        status: 422,
        json: { message: expect.stringContaining('less than 1') },
      });
      expect((await own.post('/wrapped', 'a', { 'content-type': 'text/csv' })).status).toBe(422);
    });
  });

  describe('with a prefix, versions, inheritance and request scope, and without forRoot', () => {
    class Base {
      @Post(':id') @XmlResponse() place(@XmlBody() order: Order) {
        return order;
      }
    }
    @Controller({ path: 'orders', version: '2', scope: Scope.REQUEST })
    class Derived extends Base {}
    const own = useApp(platform, { imports: [XmlModule], controllers: [Derived] }, (app) =>
      app.setGlobalPrefix('api').enableVersioning({ type: VersioningType.URI }),
    );

    test('routes work', async () => {
      expect((await own.post('/api/v2/orders/1', order())).body).toContain(order());
      expect(
        (await own.post('/api/v2/orders/1', order(), { 'content-type': 'application/json' })).status,
      ).toBe(415);
    });
  });

  describe('with instrumentation', () => {
    const own = useApp(platform, { imports, controllers: [Routes] }, (app) =>
      (app.getHttpAdapter() as any).setOnRouteTriggered(() => {}),
    );

    test('routes take XML', async () => expect((await own.post('/wrapped', order())).status).toBe(201));
  });

  describe('without the module', () => {
    @Controller()
    class Alone {
      @Get() @XmlResponse(Order) find() {
        return {};
      }
    }
    const own = useApp(platform, { imports: [], controllers: [Alone] });

    test('the log says what to import', async () => {
      expect((await own.get('/')).status).toBe(500);
      expect(own.logged[0]).toMatch(/^Alone.find .* XmlModule.forRoot\(\)/);
    });
  });
});

test('clients work without a server, and a global one in any module', async () => {
  @Injectable()
  class Service {
    constructor(@Inject(getXmlClientToken('shared')) readonly client: XmlClient) {}
  }
  @Module({ providers: [Service] })
  class Feature {}
  @Module({
    imports: [
      Feature,
      XmlModule.registerClientAsync({
        name: 'shared',
        isGlobal: true,
        imports: [SettingsModule],
        useExisting: Settings,
      }),
      XmlModule.registerClient(),
    ],
  })
  class Root {}

  const context = await NestFactory.createApplicationContext(Root, { logger: false, abortOnError: false });
  expect((await context.get(Service).client.get('good', Order)).note).toBe('class');
  expect(context.get(XmlClient)).not.toBe(context.get(Service).client);
  await context.close();
});

test('wrong options are refused where they are written', () => {
  expect(() => XmlModule.forRoot({ limit: '1 megabyte' })).toThrow('limit must be');
  expect(() => XmlResponse({ contentType: 'text/html' })).toThrow('XML media type');
});
