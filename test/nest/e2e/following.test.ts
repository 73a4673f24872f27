import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  SerializeOptions,
  UseInterceptors,
} from '@nestjs/common';
import { Exclude, Expose, Transform } from 'class-transformer';
import { map } from 'rxjs';
import { element, toXml, XmlEmbedsMany, XmlField, XmlRoot } from 'saxbind';
import { XmlModule, XmlResponse } from 'saxbind/nest';
import { PLATFORMS, useApp } from './app';

@XmlRoot('user')
class User {
  #pin = '1234';
  @XmlField() @Expose() name: string = 'Ada';
  @XmlField() get pin(): string {
    return this.#pin;
  }
  @XmlField() @Exclude() note: string = 'for XML';
}

class Card {
  #number = '4111';
  holder = 'Ada';
  [toXml]() {
    return element('card', { number: this.#number }, this.holder);
  }
}

const mapping = (change: (value: any) => unknown) => ({
  intercept: (_: unknown, next: any) => next.handle().pipe(map(change)),
});

@XmlRoot('row')
class Row {
  @XmlField() name!: string;
}
const row = new Row();

@XmlRoot('rows')
class Rows {
  @XmlEmbedsMany(() => Row)
  @Transform(({ value }) => value.filter(({ name }: Row) => name !== 'Eve'))
  rows = ['Eve', 'Ada'].map((name) => Object.assign(new Row(), { name }));
}

@Controller()
@XmlResponse({ declaration: false })
class Routes {
  @Get('wrapped') @UseInterceptors(mapping((data) => ({ data }))) wrapped() {
    return new User();
  }
  @Get('read') @UseInterceptors(mapping(({ name, pin }) => ({ name, pin }))) read() {
    return new User();
  }
  @Get('serialized') @UseInterceptors(ClassSerializerInterceptor) serialized() {
    return new User();
  }
  @Get('exposed')
  @UseInterceptors(ClassSerializerInterceptor)
  @SerializeOptions({ strategy: 'excludeAll' })
  exposed() {
    return new User();
  }
  @Get('ignored')
  @XmlResponse({ declaration: false, classTransformer: false })
  @UseInterceptors(mapping((user) => ({ ...user, at: 1 })), ClassSerializerInterceptor)
  ignored() {
    return new User();
  }
  @Get('filtered') @UseInterceptors(ClassSerializerInterceptor) filtered() {
    return new Rows();
  }
  @Get('card') @UseInterceptors(mapping(({ holder }) => ({ holder }))) card() {
    return new Card();
  }
  @Get('cached') @UseInterceptors(CacheInterceptor, ClassSerializerInterceptor) cached() {
    return Object.assign(row, { name: 'Ada' });
  }
}

describe.each(PLATFORMS)('on %s', (platform) => {
  const app = useApp(platform, {
    imports: [XmlModule.forRoot(), CacheModule.register()],
    controllers: [Routes],
  });

  test.each([
    ['wrapped', '<user><name>Ada</name><pin>1234</pin><note>for XML</note></user>'],
    ['read', '<user><name>Ada</name><pin>1234</pin></user>'],
    ['serialized', '<user><name>Ada</name><pin>1234</pin></user>'],
    ['exposed', '<user><name>Ada</name></user>'],
    ['ignored', '<user><name>Ada</name><note>for XML</note></user>'],
  ])('what JSON never shows is written unless it is left out: %s', async (path, xml) =>
    expect((await app.get(`/${path}`)).body).toBe(xml),
  );

  test('a list that a serializer has filtered loses the same items', async () =>
    expect((await app.get('/filtered')).body).toBe('<rows><row><name>Ada</name></row></rows>'));

  test('a builder that needs what an interceptor has left out fails, with the reason', async () => {
    const { status, body } = await app.get('/card');
    expect([status, body]).toEqual([500, expect.not.stringContaining('4111')]);
    expect(app.logged).toEqual([expect.stringMatching(/private/)]);
  });

  test('a hit from memory does not change with the objects of the miss', async () => {
    const miss = await app.get('/cached');
    row.name = 'Eve';
    const hit = await app.get('/cached');
    expect([hit.headers['x-cache'], hit.body]).toEqual(['HIT', miss.body]);
    expect(miss.body).toContain('Ada');
  });
});
