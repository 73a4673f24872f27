import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { ClassSerializerInterceptor, Controller, Get, Module, Post, UseInterceptors } from '@nestjs/common';
import { ApplicationConfig, NestFactory, Reflector } from '@nestjs/core';
import * as plain from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Transform } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage';
import { Keyv } from 'keyv';
import { XmlField, XmlRoot } from 'saxbind';
import { XmlBody, XmlModule, XmlResponse } from 'saxbind/nest';
import { Order } from './app';

@XmlRoot('user')
class User {
  @XmlField() name = 'Ada';
  @XmlField() @Transform(() => '****') card = '4111';
  @Exclude() password = 'hunter2';
}

async function start(controller: any, imports: any[] = [XmlModule.forRoot()], options = {}) {
  @Module({ imports, controllers: [controller] })
  class AppModule {}
  const warned: string[] = [];
  const logger = { log() {}, error() {}, warn: (message: string) => warned.push(message) };
  const app = await NestFactory.create(AppModule, {
    logger,
    abortOnError: false,
    forceCloseConnections: true,
    ...options,
  });
  running.push(app);
  return { app, warned };
}
const running: { close(): Promise<void> }[] = [];
afterEach(() => Promise.all(running.splice(0).map((app) => app.close())));

function answering(...interceptors: any[]) {
  @Controller()
  class Routes {
    @Get() @XmlResponse() @UseInterceptors(...interceptors) async find() {
      return new User();
    }
  }
  return Routes;
}

async function withMember(owner: any, key: string, member: unknown, run: () => Promise<unknown>) {
  const own = owner[key];
  owner[key] = member;
  await run().finally(() => (owner[key] = own));
}

test('a mask that the XML will lack is logged, unless the option is set', async () => {
  @Controller()
  class Routes {
    @Get() @XmlResponse(User) find() {}
  }
  expect((await start(Routes)).warned).toEqual([
    expect.stringMatching(/^User\.card .*@Transform.*classTransformer/),
  ]);
  for (const classTransformer of [true, false])
    expect((await start(Routes, [XmlModule.forRoot({ classTransformer })])).warned).toEqual([]);
});

describe('another version of a package', () => {
  const caching = () => [
    XmlModule.forRoot(),
    CacheModule.register({ stores: [new Keyv({ store: new Map() })] }),
  ];

  /** A class with the methods of Nest's, all of them inherited. */
  function laterCache(name: string) {
    const Later = class extends class {} {
      cacheManager = new Keyv({ store: new Map() });
      reflector = new Reflector();
    };
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(CacheInterceptor.prototype);
    Object.defineProperties(Object.getPrototypeOf(Later.prototype), methods);
    return Object.defineProperty(Later, 'name', { value: name });
  }

  test.each(['CacheInterceptor', 'Renamed'])(
    'a %s that inherits its methods hides on a hit',
    async (name) => {
      const cache = Object.assign(new (laterCache(name))(), { trackBy: () => 'key' });
      const { app } = await start(answering(ClassSerializerInterceptor, cache));
      await app.listen(0, '127.0.0.1');
      for (const accept of ['application/json', 'application/json', 'application/xml'])
        expect(await (await fetch(await app.getUrl(), { headers: { accept } })).text()).toMatch(
          /^(?!.*hunter2).*Ada/,
        );
      expect(await cache.cacheManager.has('key')).toBe(true);
    },
  );

  test('a CacheInterceptor that goes past its cacheManager stops the start', async () => {
    const Later = laterCache('CacheInterceptor');
    Object.assign(Later.prototype, { intercept: (_: unknown, next: any) => next.handle() });
    const { app } = await start(answering(new Later()), caching());
    await expect(app.init()).rejects.toThrow('@nestjs/cache-manager');
  });

  test('a serializer whose options cannot be read stops the start', async () => {
    const serializer = new ClassSerializerInterceptor(new Reflector());
    Reflect.deleteProperty(serializer, 'defaultOptions');
    await expect(start(answering(serializer))).rejects.toThrow('@nestjs/common');
  });

  test('global interceptors that cannot be observed stop the start', () =>
    withMember(
      ApplicationConfig.prototype,
      'getGlobalInterceptors',
      () => [],
      async () => {
        const { app } = await start(answering());
        await expect(app.init()).rejects.toThrow('@nestjs/core');
      },
    ));

  test('decorators of class-transformer that cannot be read stop the start, if the option needs them', () =>
    withMember(
      defaultMetadataStorage,
      'addExcludeMetadata',
      () => {},
      async () => {
        await expect(start(answering(), [XmlModule.forRoot({ classTransformer: true })])).rejects.toThrow(
          'class-transformer',
        );
        expect((await start(answering())).warned).toEqual([expect.stringContaining('class-transformer')]);
      },
    ));
});

describe('under preview', () => {
  @Controller()
  class Routes {
    @Post() @XmlResponse(Order) take(@XmlBody() order: Order) {
      return order;
    }
  }
  async function described(module: unknown, preview: boolean) {
    const { app, warned } = await start(Routes, [module], { preview });
    const document = swagger.SwaggerModule.createDocument(app, new swagger.DocumentBuilder().build());
    return { document, warned: warned.filter((line) => line.includes('forRootAsync')) };
  }

  test('Swagger describes XML routes as it does otherwise', async () => {
    const preview = await described(XmlModule.forRoot({ json: true }), true);
    expect(JSON.stringify(preview.document)).toContain('application/xml');
    expect(preview).toEqual(await described(XmlModule.forRoot({ json: true }), false));
  });

  test('options from other providers are not made, which is logged', async () => {
    const module = XmlModule.forRootAsync({ useFactory: () => ({ json: true }) });
    const { document, warned } = await described(module, true);
    expect(JSON.stringify(document)).toContain('application/xml');
    expect(warned).toHaveLength(1);
    expect((await described(module, false)).warned).toEqual([]);
  });
});

describe.each<[string, any]>([
  ['@nestjs/mapped-types', plain],
  ['@nestjs/swagger', swagger],
])('a mapped type of %s whose source has no rules', (name, nest) => {
  @XmlRoot('memo')
  class Memo {
    @XmlField() title!: string;
    @XmlField() text!: string;
  }
  function taking(target: any) {
    @Controller()
    class Routes {
      @Post() take(@XmlBody(target) body: unknown) {
        return body;
      }
    }
    return Routes;
  }

  test.each<[string, () => any]>([
    ['PartialType', () => nest.PartialType(Memo)],
    ['PickType', () => nest.PickType(Memo, ['title', 'text'])],
    ['OmitType', () => nest.OmitType(Memo, [])],
  ])('runs if it maps the properties of %s itself', async (_, base) => {
    @XmlRoot('memo')
    class Patch extends base() {
      @XmlField({ optional: true }) title?: string;
      @XmlField({ optional: true }) text?: string;
    }
    expect((await start(taking(Patch))).warned).toEqual([expect.stringContaining('saxbind/nest')]);
  });

  if (name === '@nestjs/mapped-types') {
    test('stops the start if it leaves one of them out', async () => {
      @XmlRoot('memo')
      class Patch extends nest.PartialType(Memo) {
        @XmlField({ optional: true }) title?: string;
      }
      await expect(start(taking(Patch))).rejects.toThrow('Patch is made with');
    });
  }
});
