import { CacheInterceptor } from '@nestjs/cache-manager';
import { ClassSerializerInterceptor, Controller, Get, UseInterceptors } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { createCache } from 'cache-manager';
import { Exclude, Transform } from 'class-transformer';
import fc from 'fast-check';
import { Keyv } from 'keyv';
import { map, of, tap } from 'rxjs';
import { XmlEmbedsMany, XmlEmbedsOne, XmlField, XmlMap, XmlRoot } from 'saxbind';
import { XmlResponse } from 'saxbind/nest';
import { useApp } from './app';

const SECRET = 'hunter2';
const PLACES = ['top', 'embed', 'list', 'map'] as const;

/** Ways for a class to hold a password. */
const HOLDERS: Record<string, () => any> = {
  field: () => class {},
  privateField: () =>
    class {
      #stored?: string;
      get password() {
        return this.#stored;
      }
      set password(value) {
        this.#stored = value;
      }
    },
  closure() {
    const stored = new WeakMap();
    return class {
      get password() {
        return stored.get(this);
      }
      set password(value) {
        stored.set(this, value);
      }
    };
  },
};

const setting = fc.record({
  holder: fc.constantFrom(...Object.keys(HOLDERS)),
  place: fc.constantFrom(...PLACES),
  result: fc.constantFrom('instance', 'subclass', 'otherRoot', 'entity', 'plain'),
  hider: fc.constantFrom('pick', 'omit', 'mask', 'inPlace', 'exclude', 'transform'),
  others: fc.subarray(['serializer', 'wrapper', 'spread', 'throughJson']),
  cache: fc.constantFrom('none', 'memory', 'serialising', 'own'),
  order: fc.array(fc.nat(), { minLength: 6, maxLength: 6 }),
  isList: fc.boolean(),
  exact: fc.boolean(),
  classTransformer: fc.constantFrom(true, undefined, false),
});
type Setting = typeof setting extends fc.Arbitrary<infer T> ? T : never;

/** A class with a password, and one that holds it in each way. */
function classesFor({ holder }: Setting, root: string | undefined, guard?: PropertyDecorator) {
  const [Part, Whole] = [0, 1].map(() => {
    const Class = HOLDERS[holder]();
    XmlField({ type: String })(Class.prototype, 'name');
    XmlField({ type: String, optional: true })(Class.prototype, 'password');
    XmlField({ type: Number })(Class.prototype, 'price');
    Transform(({ value }) => value / 100)(Class.prototype, 'price');
    guard?.(Class.prototype, 'password');
    return Class;
  });
  XmlEmbedsOne(() => Part, { optional: true, name: 'one' })(Whole.prototype, 'embed');
  XmlEmbedsMany(() => Part, { name: 'many' })(Whole.prototype, 'list');
  XmlMap('entry', { key: '@key', embed: () => Part } as never)(Whole.prototype as never, 'map' as never);
  if (root) XmlRoot(root)(Whole);
  return { Part, Whole };
}

function routeFor(given: Setting) {
  const { place, result, hider, others, cache, order, isList, exact } = given;
  const guard = { exclude: Exclude(), transform: Transform(() => '***') }[hider as string];
  const named = classesFor(given, 'user', guard);
  // Below the top of an instance of another class, it is that class that says what a value is.
  const other = classesFor(
    given,
    result === 'otherRoot' ? 'row' : undefined,
    place === 'top' ? undefined : guard,
  );
  const { Part, Whole } = {
    instance: named,
    subclass: { ...named, Whole: class extends named.Whole {} },
    otherRoot: other,
    entity: { Part: HOLDERS[given.holder](), Whole: HOLDERS[given.holder]() },
    plain: { Part: Object, Whole: Object },
  }[result];
  const make = (Class: any, at: string) =>
    Object.assign(new Class(), { name: `Ada-${at}`, price: 1900 }, at === place && { password: SECRET });
  const user = () =>
    Object.assign(make(Whole, 'top'), {
      embed: make(Part, 'embed'),
      list: [make(Part, 'list')],
      map: { a: make(Part, 'map') },
    });

  const hide = {
    pick: ({ name, price, embed, list, map }: any) => ({ name, price, ...(embed && { embed, list, map }) }),
    omit: ({ password: _, ...rest }: any) => rest,
    mask: (one: any) => ({ ...one, password: '***' }),
    inPlace: (one: any) => Object.assign(one, { password: undefined }),
  }[hider as string];
  const isInPlace = hider === 'inPlace';
  const withMember = (owner: any, key: string, member: unknown) =>
    isInPlace ? owner : { ...owner, [key]: member };
  const hideIn = (one: any) =>
    ({
      top: () => hide!(one),
      embed: () => withMember(one, 'embed', hide!(one.embed)),
      list: () => withMember(one, 'list', one.list.map(hide)),
      map: () => withMember(one, 'map', { a: hide!(one.map.a) }),
    })[place]();
  const onData = (change: (one: any) => unknown) => {
    const each = (data: any) => (Array.isArray(data) ? data.map(change) : change(data));
    return mapping((value) => (value.data ? withData(value, each(value.data)) : each(value)));
  };
  const withData = (wrapper: any, data: unknown) => ({ ...wrapper, data });
  const interceptors = [
    hide && onData(hideIn),
    others.includes('serializer') && new ClassSerializerInterceptor(new Reflector()),
    others.includes('wrapper') && mapping((data) => ({ data, ok: true })),
    others.includes('spread') && onData((one) => ({ ...one })),
    others.includes('throughJson') && mapping((value) => JSON.parse(JSON.stringify(value))),
    CACHES[cache](),
  ]
    .map((one, index) => ({ one, rank: order[index] }))
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ one }) => one || []);

  const options = { exact, classTransformer: guard ? true : given.classTransformer };
  const response = isList
    ? XmlResponse([named.Whole], { ...options, root: 'users' })
    : XmlResponse(named.Whole, options);
  return {
    decorators: [response, UseInterceptors(...interceptors)],
    handler: () => (isList ? [user()] : user()),
  };
}

const mapping = (change: (value: any) => unknown) => ({
  intercept: (_: unknown, next: any) => next.handle().pipe(map(change)),
});

class UrlCache extends CacheInterceptor {
  protected override trackBy = (context: any) => context.switchToHttp().getRequest().url;
}

const CACHES = {
  none: () => undefined,
  memory: () => new UrlCache(createCache(), new Reflector()),
  serialising: () => new UrlCache(createCache({ stores: [new Keyv({ store: new Map() })] }), new Reflector()),
  own() {
    const kept = new Map();
    return {
      intercept(context: any, next: any) {
        const { url } = context.switchToHttp().getRequest();
        return kept.has(url) ? of(kept.get(url)) : next.handle().pipe(tap((value) => kept.set(url, value)));
      },
    };
  },
};

describe('drawn classes, results, interceptors, caches and options', () => {
  const settings = fc.sample(setting, { seed: 22, numRuns: 300 });
  @Controller()
  class Routes {}
  settings.forEach((one, index) => {
    const { decorators, handler } = routeFor(one);
    const descriptor = { value: handler };
    Object.defineProperty(Routes.prototype, `route${index}`, descriptor);
    for (const decorator of [Get(String(index)), ...decorators])
      decorator(Routes.prototype, `route${index}`, descriptor);
  });
  const app = useApp('fastify', { controllers: [Routes] });

  test('what JSON hides is not in the XML, and a hit is the miss', async () => {
    const faults: string[] = [];
    let hidden = 0;
    for (const [index, one] of settings.entries()) {
      const get = async (key: string, type: string) =>
        (await app.get(`/${index}?${key}`, `application/${type}`)).body;
      const [xml, jsonHit] = [await get('a', 'xml'), await get('a', 'json')];
      const [json, xmlHit] = [await get('b', 'json'), await get('b', 'xml')];
      const checks = {
        'is not whole': PLACES.every((at) => xml.includes(`Ada-${at}`)),
        leaks: json.includes(SECRET) || !xml.includes(SECRET),
        'has another XML on a hit': xmlHit === xml,
        'has another JSON on a hit': jsonHit === json,
      };
      if (!json.includes(SECRET)) hidden++;
      for (const [fault, holds] of Object.entries(checks))
        if (!holds)
          faults.push(
            [JSON.stringify(one), fault, xml, xmlHit, json, jsonHit, ...app.logged.splice(0)].join('\n'),
          );
    }
    expect(faults.slice(0, 5)).toEqual([]);
    expect(hidden).toBeGreaterThan(settings.length * 0.9);
  });
});
