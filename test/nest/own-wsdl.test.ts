import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ClassSerializerInterceptor, Module } from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory, Reflector } from '@nestjs/core';
import { Exclude, Transform } from 'class-transformer';
import { IsEmail, IsOptional, Matches } from 'class-validator';
import { create, XmlAttr, XmlEmbedsOne, XmlField, XmlRoot, XmlType, xs } from 'saxbind';
import { SoapFault, SoapMessage, XmlClient } from 'saxbind/http';
import { SoapBody, SoapController, SoapHeader, SoapOperation, XmlModule } from 'saxbind/nest';
import { createClientAsync } from 'soap';
import { generated } from '../generate/support/project';
import { PLATFORMS, useApp } from './e2e/app';

const quotes = { namespace: 'urn:quotes' };

@XmlRoot('Session', { namespace: 'urn:auth' })
class Session {
  @XmlField() token!: string;
}
@XmlRoot('GetQuote', quotes)
class GetQuote {
  @XmlField() @Matches(/^[A-Z]+$/) symbol!: string;
  @XmlField('day', { type: [xs.int], wrapper: 'range' }) days!: number[];
}
@XmlType({ namespace: 'urn:money' })
class Price {
  @XmlAttr() currency!: string;
  @XmlField() amount!: number;
}
@XmlRoot('Quote', quotes)
class Quote {
  @XmlEmbedsOne(() => Price) price!: Price;
  @XmlField() seen!: string;
}
@XmlRoot('UnknownSymbol', { namespace: 'urn:faults' })
class UnknownSymbol {
  @XmlField() symbol!: string;
}
@XmlRoot('Notify', quotes)
class Notify {
  @XmlField() text!: string;
  @XmlField() @IsOptional() @IsEmail() from?: string;
}
@XmlRoot('Trade', quotes)
class Trade {
  @XmlField({ type: xs.int }) size!: number;
}

const notes: string[] = [];

@SoapController('quotes', { wsdl: true, headers: [Session] })
class Quotes {
  @SoapOperation(GetQuote, Quote, { action: 'urn:quotes:get', faults: [UnknownSymbol] })
  get(@SoapBody() { symbol, days }: GetQuote, @SoapHeader(Session) session?: Session) {
    if (symbol !== 'ACME')
      throw new SoapFault({ code: 'Client', reason: 'unknown', detail: create(UnknownSymbol, { symbol }) });
    return { price: { currency: 'EUR', amount: 12.5 }, seen: `${session?.token} ${days}` };
  }
  @SoapOperation(Notify) notify(@SoapBody() { text }: Notify) {
    notes.push(text);
  }
  @SoapOperation(Trade, Trade, { action: 'urn:buy' }) buy(@SoapBody() { size }: Trade) {
    return { size };
  }
  @SoapOperation(Trade, Trade, { action: 'urn:sell' }) sell(@SoapBody() { size }: Trade) {
    return { size: -size };
  }
}

const hasPhp = spawnSync('php', ['-r', 'exit(extension_loaded("soap") ? 0 : 1);']).status === 0;
if (!hasPhp)
  process.stderr.write(
    'Skipped the WSDL tests against PHP, because php with its soap extension is not installed.\n',
  );

describe.each(PLATFORMS)('on %s, from ?wsdl alone', (platform) => {
  const app = useApp(platform, { controllers: [Quotes] });
  const url = () => `${app.url}/quotes?wsdl`;
  const quote = { price: { currency: 'EUR', amount: 12.5 }, seen: 'abc 1,2' };

  describe.each(['1.1', '1.2'])('in SOAP %s', (version) => {
    (hasPhp ? test : test.skip)('PHP calls it', async () => {
      const { stdout } = await promisify(execFile)('php', [
        join(__dirname, 'wsdl-client.php'),
        url(),
        version,
      ]);
      expect(JSON.parse(stdout)).toEqual([quote, { symbol: 'NONE' }, 1, -1]);
      expect(notes.pop()).toBe(`php ${version}`);
    });

    test('node-soap calls it', async () => {
      const client = await createClientAsync(url(), {
        forceSoap12Headers: version === '1.2',
        disableCache: true,
      });
      client.addSoapHeader({ Session: { token: 'abc' } }, '', 'a', 'urn:auth');
      const [reply] = await client.GetQuoteAsync({ symbol: 'ACME', range: { day: [1, 2] } });
      expect(reply).toEqual({ ...quote, price: { attributes: { currency: 'EUR' }, amount: 12.5 } });
      await expect(client.GetQuoteAsync({ symbol: 'NONE' })).rejects.toMatchObject({
        body: expect.stringContaining('UnknownSymbol'),
      });
      await client.NotifyAsync({ text: 'node' });
      expect([notes.pop(), (await client.sellAsync({ size: 1 }))[0]]).toEqual(['node', { size: -1 }]);
    });

    test('a generated client calls it', async () => {
      const { exports, warnings } = await generated(url());
      const client = new exports[version === '1.1' ? 'QuotesClient' : 'Quotes12Client']();
      const headers = [create(exports.Session, { token: 'abc' })];
      expect(await client.getQuote({ symbol: 'ACME', range: { day: [1, 2] } }, { headers })).toEqual(quote);
      const fault = await client.getQuote({ symbol: 'NONE' }).catch((error) => error);
      expect([fault.status, fault.detail]).toStrictEqual([
        version === '1.1' ? 500 : 400,
        create(exports.UnknownSymbol, { symbol: 'NONE' }),
      ]);
      await client.notify({ text: 'ours' });
      expect([notes.pop(), await client.sell({ size: 1 }), warnings]).toEqual(['ours', { size: -1 }, []]);
    });
  });

  test('the action counts only where two operations take the same body', async () => {
    const client = new XmlClient({ baseUrl: app.url });
    expect(
      await client.soap('/quotes', create(GetQuote, { symbol: 'ACME' }), Quote, { action: 'urn:sell' }),
    ).toBeInstanceOf(Quote);
    await expect(client.soap('/quotes', create(Trade, { size: 1 }), Trade)).rejects.toThrow(
      'the action must be one of "urn:buy", "urn:sell"',
    );
    const options = { version: '1.2', action: 'urn:sell', mtom: true } as const;
    expect(await client.soap('/quotes', create(Trade, { size: 1 }), Trade, options)).toEqual({ size: -1 });
  });

  test('what the WSDL cannot say is logged once', () => {
    expect(app.warned).toEqual([expect.stringContaining('Notify.from has the rule isEmail')]);
  });
});

describe('what a route hides', () => {
  @XmlRoot('User')
  class User {
    @XmlField() name!: string;
    @XmlField() @Exclude() password!: string;
    @XmlField() @Transform(() => '***') pin!: number;
    @XmlField() _row!: number;
  }
  @SoapController('users', { wsdl: true })
  class Users {
    @SoapOperation(undefined, User) me() {
      return create(User, { name: 'Ada', password: 'hunter2', pin: 1, _row: 1 });
    }
  }
  const useFactory = (reflector) => new ClassSerializerInterceptor(reflector, { excludePrefixes: ['_'] });
  const app = useApp('express', {
    controllers: [Users],
    providers: [{ provide: APP_INTERCEPTOR, useFactory, inject: [Reflector] }],
  });

  test('is not required of the reply', async () => {
    const { exports, source } = await generated(`${app.url}/users?wsdl`);
    expect(await new exports.UsersClient().me()).toMatchObject({ name: 'Ada', password: undefined });
    expect(source).toMatch(/name!: string;[^]*password\?: string;[^]*pin\?: string;/);
  });
});

@SoapMessage({ rpc: true })
@XmlRoot('add', quotes)
class Add {}
@XmlRoot('Trade', quotes)
class OtherTrade {}

test.each([
  ['is not one literal element', [[Add, Quote]]],
  ['no faults for a one-way operation', [[Notify, undefined, { faults: [UnknownSymbol] }]]],
  ['Trade and OtherTrade are both <Trade>', [[Trade, OtherTrade]]],
  ['Price has no root element', [[Trade, Trade, { faults: [Price] }]]],
  [
    'give each its own action',
    [
      [Trade, Trade, { action: 'a' }],
      [Trade, Trade],
    ],
  ],
])('start-up fails where %s', async (reason, operations) => {
  class Service {}
  operations.forEach((given: any, i) => {
    const value = (Service.prototype[`m${i}`] = () => {});
    (SoapOperation as any)(...given)(Service.prototype, `m${i}`, { value });
  });
  SoapController('s', { wsdl: true })(Service);
  @Module({ imports: [XmlModule.forRoot()], controllers: [Service] })
  class AppModule {}
  await expect(
    NestFactory.create(AppModule, { logger: false, abortOnError: false }).then((app) => app.init()),
  ).rejects.toThrow(reason);
});
