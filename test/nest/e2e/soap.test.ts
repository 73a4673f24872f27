import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  BadRequestException,
  Catch,
  Inject,
  Module,
  Scope,
  SetMetadata,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
  VersioningType,
} from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory, REQUEST } from '@nestjs/core';
import { Matches } from 'class-validator';
import { map } from 'rxjs';
import { create, XmlField, XmlRoot, xs } from 'saxbind';
import { decodeEnvelope, SoapFault } from 'saxbind/http';
import {
  SoapBody,
  SoapCall,
  soapCallOf,
  SoapController,
  SoapHeader,
  SoapOperation,
  XmlModule,
} from 'saxbind/nest';
import { createClientAsync } from 'soap';
import { PLATFORMS, useApp } from './app';

const Q = { namespace: 'urn:quotes' };
const WSDL = 'fixtures/quotes/quotes.wsdl';
const VERSIONS = {
  '1.1': ['http://schemas.xmlsoap.org/soap/envelope/', 'text/xml'],
  '1.2': ['http://www.w3.org/2003/05/soap-envelope', 'application/soap+xml'],
} as const;

@XmlRoot('GetQuote', Q)
class GetQuote {
  @XmlField() @Matches(/^[A-Z]+$/) symbol!: string;
}
@XmlRoot('Quote', Q)
class Quote {
  @XmlField() symbol!: string;
  @XmlField() price!: number;
}
@XmlRoot('Session', Q)
class Session {
  @XmlField() token!: string;
  @XmlField({ optional: true }) password?: number;
}
@XmlRoot('Notify', Q)
class Notify {}
@XmlRoot('Close', Q)
class Close {}
@XmlRoot('File', Q)
class File {
  @XmlField({ type: xs.base64Binary }) data!: Uint8Array;
}

class Halted extends Error {}
@Catch(Halted)
class HaltedFilter {
  catch() {
    throw new SoapFault({ code: 'Client.Halted', reason: 'Trading is halted' });
  }
}
@Catch()
class JsonFilter {
  catch(error, host) {
    host
      .switchToHttp()
      .getResponse()
      .status(error.getStatus?.() ?? 500)
      .send({ json: true });
  }
}

const seen: string[] = [];
const THROWN = {
  FAULT: new SoapFault({ code: 'Client', reason: 'Not listed', detail: create(Session, { token: 'd' }) }),
  BUG: new Error('db at 10.0.0.1'),
  UPSTREAM: Object.assign(new SoapFault({ code: 'Client', reason: 'db at 10.0.0.1' }), { status: 500 }),
  UNWRITABLE: new SoapFault({ code: 'not a name', reason: 'db at 10.0.0.1' }),
  HALTED: new Halted(),
};

@SoapController('quotes', { wsdl: WSDL, limit: '4kb' })
@UseFilters(HaltedFilter)
class Quotes {
  @SoapOperation(GetQuote, Quote)
  async get(@SoapBody() { symbol }: GetQuote, @SoapCall() call: SoapCall, @SoapHeader() session: Session) {
    if (THROWN[symbol]) throw THROWN[symbol];
    if (session) call.replyHeaders.push(session);
    return { symbol, price: 1.5 };
  }

  @SoapOperation(Notify)
  @UsePipes({
    transform: (value) => {
      if (seen.includes('notified')) throw new BadRequestException('Once is enough');
      return value;
    },
  })
  notify(@SoapBody() request: Notify) {
    return seen.push(request && 'notified');
  }

  @UseGuards({
    canActivate: async (context) => (await soapCallOf(context)!.header(Session))?.token === 'boss',
  })
  @UseInterceptors({
    intercept: (_, next) => next.handle().pipe(map((quote: Quote) => ({ data: { ...quote, price: 0 } }))),
  })
  @SoapOperation(Close, Quote)
  @SetMetadata('role', 'admin')
  close() {
    return { symbol: 'ALL', price: 9 };
  }

  @SoapOperation(File, File)
  reverse(@SoapBody() { data }: File, @SoapCall() { attachments }: SoapCall) {
    seen.push(...attachments.map(({ id }) => id));
    return { data: data.reverse() };
  }
}

@SoapController('large', { limit: '20mb' })
class Large {
  @SoapOperation(File, Quote)
  measure(@SoapBody() { data }: File) {
    return { symbol: 'BYTES', price: data.length };
  }
}

@SoapController('scoped', { scope: Scope.REQUEST, version: '2', roles: ['urn:gateway'] })
class Scoped extends Quotes {
  constructor(@Inject(REQUEST) private readonly request) {
    super();
  }

  @SoapOperation(undefined, Quote)
  ping() {
    return { symbol: this.request.headers['x-symbol'], price: 1 };
  }
}

const getQuote = (symbol = 'ACME') => `<q:GetQuote><q:symbol>${symbol}</q:symbol></q:GetQuote>`;
const session = (token: string, attributes = '') =>
  `<q:Session ${attributes}><q:token>${token}</q:token></q:Session>`;
const envelope = (body: string, header = '', version = '1.1') =>
  `<s:Envelope xmlns:s="${VERSIONS[version][0]}" xmlns:q="urn:quotes"><s:Header>${header}</s:Header><s:Body>${body}</s:Body></s:Envelope>`;

function faultOf({ body }: { body: string }): SoapFault {
  try {
    decodeEnvelope(undefined, body, { detail: Session });
  } catch (error) {
    if (error instanceof SoapFault) return error;
  }
  throw new Error(`No fault in ${body}`);
}

describe.each(PLATFORMS)('a SOAP controller on %s', (platform) => {
  const guard = {
    canActivate: (context) =>
      seen.push(`${context.getHandler().name} ${Reflect.getMetadata('role', context.getHandler())}`) > 0,
  };
  const app = useApp(
    platform,
    {
      controllers: [Quotes, Scoped, Large],
      providers: [
        { provide: APP_GUARD, useValue: guard },
        { provide: APP_FILTER, useClass: JsonFilter },
      ],
    },
    (nest) =>
      nest
        .setGlobalPrefix('api')
        .enableVersioning({ type: VersioningType.URI })
        .useGlobalPipes(new ValidationPipe({ whitelist: true, validateCustomDecorators: true })),
  );
  const post = (xml: string | Uint8Array, type = 'text/xml', headers = {}) =>
    app.post('/api/quotes', xml, { 'content-type': type, ...headers });
  beforeEach(() => void seen.splice(0));

  describe.each(['1.1', '1.2'])('in SOAP %s', (version) => {
    const type = VERSIONS[version][1];
    const call = (body: string, header = '') => post(envelope(body, header, version), type);
    const [client, server, status] =
      version === '1.1' ? ['Client', 'Server', 500] : ['Sender', 'Receiver', 400];

    test('node-soap reads the WSDL, calls it, and gets its faults', async () => {
      const peer = await createClientAsync(`${app.url}/api/quotes?wsdl`, {
        forceSoap12Headers: version === '1.2',
      });
      peer.addSoapHeader({ Session: { 'q:token': 'abc' } }, '', 'q', Q.namespace);
      const [quote, , header] = await peer.GetQuoteAsync({ symbol: 'ACME' }, { proxy: false });
      expect([quote, header]).toEqual([{ symbol: 'ACME', price: 1.5 }, { Session: { token: 'abc' } }]);
      await expect(peer.GetQuoteAsync({ symbol: 'FAULT' }, { proxy: false })).rejects.toThrow('Not listed');
    });

    test('the reply has the version of the request', async () => {
      const reply = await call(getQuote());
      expect(reply).toMatchObject({ status: 200, type });
      expect(decodeEnvelope(Quote, reply.body)).toMatchObject({ version, body: { price: 1.5 } });
    });

    test('a thrown fault is sent, and an invalid request lists its issues', async () => {
      expect(faultOf(await call(getQuote('FAULT')))).toMatchObject({ code: client, detail: { token: 'd' } });
      const reply = await call(getQuote('x'));
      expect(reply).toMatchObject({
        status,
        type,
        body: expect.stringContaining('path="/Envelope/Body/GetQuote/symbol"'),
      });
      expect(faultOf(reply)).toMatchObject({ code: client, reason: expect.stringContaining('must match') });
    });

    test.each(['BUG', 'UPSTREAM', 'UNWRITABLE'])(
      'the error %s is logged, and tells the caller nothing',
      async (symbol) => {
        const reply = await call(getQuote(symbol));
        expect([reply.status, faultOf(reply).code, app.logged.length]).toEqual([500, server, 1]);
        expect(reply.body).not.toContain('10.0.0.1');
      },
    );

    test.each([getQuote(), getQuote('x'), '<q:Other/>'])(
      'an unknown mandatory block goes before %s',
      async (body) => {
        const reply = await call(body, '<q:Tx s:mustUnderstand="1"/>');
        expect([reply.status, faultOf(reply).code]).toEqual([500, 'MustUnderstand']);
        expect(reply.body.includes('qname="q:Tx"')).toBe(version === '1.2');
      },
    );

    test.each([
      ['<s:Body>$</s:Body><s:Header/>', 'out of place'],
      ['<s:Header/><s:Header/><s:Body>$</s:Body>', 'out of place'],
      ['<s:Body>$</s:Body><s:Body/>', 'out of place'],
      ['<Header><q:Tx s:mustUnderstand="1"/></Header><s:Body>$</s:Body>', 'out of place'],
      ['<s:Header><q:Tx s:mustUnderstand="yes"/></s:Header><s:Body>$</s:Body>', 'must be 0 or 1'],
      ['<s:Body><?go now?>$</s:Body>', 'processing instruction'],
    ])('the content %s is refused', async (content, reason) => {
      const xml = envelope('', '', version).replace(
        /<s:Header>.*<\/s:Body>/,
        content.replace('$', getQuote()),
      );
      expect(faultOf(await post(xml, type))).toMatchObject({
        code: client,
        reason: expect.stringContaining(reason),
      });
    });

    test('the versions differ on another root, on what follows the body and on the detail of a header', async () => {
      const isOld = version === '1.1';
      expect(faultOf(await post('<order/>', type)).code).toBe(isOld ? 'Client' : 'VersionMismatch');
      const trailed = envelope(getQuote(), '<q:Tx s:mustUnderstand="0"/>', version).replace(
        '</s:Body>',
        '$&<q:More/>',
      );
      expect((await post(trailed, type)).status).toBe(isOld ? 200 : 400);
      const { reason, detail } = faultOf(await call(getQuote(), '<q:Session/>'));
      expect([reason.includes('token'), detail === undefined]).toEqual([true, isOld]);
    });

    test('limit holds, after decompression too', async () => {
      const xml = envelope(getQuote('A'.repeat(5000)), '', version);
      for (const reply of [
        await post(xml, type),
        await post(gzipSync(xml), type, { 'content-encoding': 'gzip' }),
      ])
        expect([reply.status, faultOf(reply).code]).toEqual([413, client]);
    });
  });

  test.each([
    [envelope('<q:Other/>'), 'Client', 'no operation of this service takes <Other>'],
    [envelope(''), 'Client', 'an empty <Body>'],
    [envelope(getQuote()).slice(0, -5), 'Client', 'body:1:'],
    [`<!DOCTYPE x>${envelope(getQuote())}`, 'Client', 'DOCTYPE'],
    ['<order/>', 'Client', 'expected a SOAP <Envelope>'],
    ['<Envelope xmlns="urn:soap13"/>', 'VersionMismatch', 'SOAP 1.1 or 1.2'],
    [envelope(getQuote(), session('a') + session('b')), 'Client', 'only once'],
    [envelope(`${getQuote()}<s:Fault><faultcode>s:Server</faultcode></s:Fault>`), 'Client', 'cannot hold'],
    [envelope(getQuote('HALTED')), 'Client.Halted', 'Trading is halted'],
    ['', 'Client', 'empty'],
  ])('%s gets a fault', async (xml, code, reason) => {
    expect(faultOf(await post(xml))).toMatchObject({ code, reason: expect.stringContaining(reason) });
    expect(app.logged).toEqual([]);
  });

  test('another media type is 415', async () => {
    const reply = await post('{', 'application/json');
    expect([reply.status, faultOf(reply).code]).toEqual([415, 'Client']);
  });

  test.each(['hunter2', 'a<hunter2', 'a&hunter2;', 'a<hunter2>'])(
    'the password %s is in no fault or log',
    async (password) => {
      const reply = await post(
        envelope(getQuote(), `<q:Session><q:token/><q:password>${password}</q:password></q:Session>`),
      );
      expect(faultOf(reply).reason).toContain('/Session/password');
      expect(reply.body + app.logged.join()).not.toContain('hunter2');
    },
  );

  test('a one-way operation answers 202 without a body, and what a pipe refuses is a fault', async () => {
    expect(await post(envelope('<q:Notify/>'))).toMatchObject({ status: 202, body: '' });
    expect(faultOf(await post(envelope('<q:Notify/>')))).toMatchObject({
      code: 'Client',
      reason: 'Once is enough',
    });
  });

  test('guards run once and see the operation, and interceptors change its reply', async () => {
    const refused = await post(envelope('<q:Close/>', session('guest')));
    expect([refused.status, faultOf(refused).code, seen]).toEqual([403, 'Client', ['close admin']]);
    const { body } = await post(envelope('<q:Close/>', session('boss', 's:mustUnderstand="1"')));
    expect(decodeEnvelope(Quote, body).body).toEqual({ symbol: 'ALL', price: 0 });
  });

  test('a block for another actor is skipped, unless the service plays that role', async () => {
    const xml = envelope(getQuote(), session('t', 's:actor="urn:gateway" s:mustUnderstand="1"'));
    const echoed = ({ body }) => decodeEnvelope(Quote, body, { headers: Session }).headers;
    expect(echoed(await post(xml))).toEqual([]);
    expect(echoed(await app.post('/api/v2/scoped', xml))).toEqual([{ token: 't' }]);
  });

  test('a controller may be scoped to the request, and an operation may take an empty body', async () => {
    const { body } = await app.post('/api/v2/scoped', envelope(''), {
      'content-type': 'text/xml',
      'x-symbol': 'MINE',
    });
    expect(decodeEnvelope(Quote, body).body.symbol).toBe('MINE');
  });

  test('an operation has no path of its own', async () => {
    const path = Reflect.getMetadata('path', Quotes.prototype.get);
    expect((await app.post(`/api/quotes/${path}`, envelope(getQuote()))).status).toBe(404);
  });

  test('an MTOM request is read, and answered in kind', async () => {
    const part = (id: string, type: string, text: string) =>
      `--b\r\nContent-Type: ${type}\r\nContent-ID: <${id}>\r\n\r\n${text}\r\n`;
    const xml = envelope(
      '<q:File><q:data><Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:a"/></q:data></q:File>',
    );
    const root = part('root', 'application/xop+xml; type="text/xml"', xml);
    const type = 'multipart/related; type="application/xop+xml"; boundary=b';
    const data = part('a', 'text/plain', `${'-'.repeat(2000)}olleh`);
    const reply = await post(`${root}${data}${part('extra', 'text/plain', 'x')}--b--`, type);
    expect(reply).toMatchObject({
      status: 200,
      type: 'multipart/related',
      body: expect.stringContaining('\r\n\r\nhello--'),
    });
    expect(seen).toContain('extra');
    const large = `${root}${part('a', 'text/plain', 'x'.repeat(12e6))}--b--`;
    expect((await app.post('/api/large', large, { 'content-type': type })).body).toContain('>12000000<');
    for (const bad of [`${root}--b--`, root + data])
      expect(faultOf(await post(bad, type)).code).toBe('Client');
  });

  test('the WSDL has the address that it was asked for at, and only its imports are served', async () => {
    const { body, type } = await app.send('GET', '/api/quotes?WSDL', undefined, {
      host: 'quotes.example:81',
      'x-forwarded-host': 'other.example',
    });
    expect(type).toBe('text/xml');
    expect(body).toContain('location="http://quotes.example:81/api/quotes"');
    expect(body).toContain('schemaLocation="http://quotes.example:81/api/quotes?xsd=1"');
    expect((await app.get('/api/quotes?xsd=1')).body).toContain('name="GetQuote"');
    for (const query of ['', '?xsd=2', '?xsd=quotes.xsd', '?wsdl=../../package.json', '/quotes.xsd'])
      expect((await app.get(`/api/quotes${query}`)).status).toBe(404);
    expect((await app.send('GET', '/api/quotes?wsdl', undefined, { host: 'a"b' })).status).toBe(400);
  });
});

describe('at start-up', () => {
  const folder = mkdtempSync(join(tmpdir(), 'saxbind-soap-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const schema = (location: string) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="${location}"/></schema>`;

  async function start(options: object, second: any = Close, configure?: any) {
    @SoapController('s', options)
    class Service {
      @SoapOperation(Notify) one() {}
      @SoapOperation(second) two() {}
    }
    @Module({ imports: [XmlModule.forRoot()], controllers: [Service] })
    class App {
      configure = (consumer) => configure?.(consumer, Service);
    }
    return NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
  }

  test('two operations with one element, and a missing import, are errors', async () => {
    await expect(start({}, Notify)).rejects.toThrow('Service.one and Service.two both take <Notify>');
    writeFileSync(join(folder, 'broken.xsd'), schema('gone.xsd'));
    await expect(start({ wsdl: join(folder, 'broken.xsd') })).rejects.toThrow('"gone.xsd" does not exist');
  });

  test('imports in a circle are linked to the given address, and middleware runs once', async () => {
    mkdirSync(join(folder, 'types'));
    writeFileSync(
      join(folder, 'a.wsdl'),
      `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"><types>${schema('types/b.xsd')}</types></definitions>`,
    );
    writeFileSync(join(folder, 'types/b.xsd'), schema('../c.xsd'));
    writeFileSync(join(folder, 'c.xsd'), schema('types/b.xsd'));
    let runs = 0;
    const app = await start(
      { wsdl: join(folder, 'a.wsdl'), address: 'https://example.com/s' },
      Close,
      (consumer, controller) =>
        consumer.apply((_request, _response, next) => (runs++, next())).forRoutes(controller),
    );
    await app.listen(0, '127.0.0.1');
    try {
      const url = `${await app.getUrl()}/s`;
      await fetch(url, {
        method: 'POST',
        body: envelope('<q:Close/>'),
        headers: { 'content-type': 'text/xml' },
      });
      expect(runs).toBe(1);
      expect(await (await fetch(`${url}?xsd=2`)).text()).toContain('"https://example.com/s?xsd=1"');
    } finally {
      await app.close();
    }
  });
});
