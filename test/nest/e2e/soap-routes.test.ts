import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  Controller,
  Delete,
  Header,
  HttpCode,
  Inject,
  Module,
  Put,
  Scope,
  UnauthorizedException,
  Version,
} from '@nestjs/common';
import { NestFactory, REQUEST } from '@nestjs/core';
import { RouteConfig } from '@nestjs/platform-fastify';
import { create, XmlField, XmlRoot, XmlText } from 'saxbind';
import { SoapFault } from 'saxbind/http';
import { SoapBody, SoapCall, SoapController, SoapOperation, XmlModule } from 'saxbind/nest';
import { createClientAsync } from 'soap';
import { PLATFORMS, useApp } from './app';

const WSA = 'http://www.w3.org/2005/08/addressing';

@XmlRoot('Get', { namespace: 'urn:a' })
class GetA {
  @XmlField({ optional: true }) mode?: string;
  @XmlField({ type: [Number] }) n!: number[];
}
@XmlRoot('Get', { namespace: 'urn:b' })
class GetB {}
@XmlRoot('Ping', { namespace: 'urn:a' })
class Ping {}
@XmlRoot('MessageID', { namespace: WSA })
class MessageId {
  @XmlText() id!: string;
}
@XmlRoot('RelatesTo', { namespace: WSA })
class RelatesTo {
  @XmlText() id!: string;
}

const each = (make: (name: string) => string) => ['a', 'b'].map(make).join('');
const folder = mkdtempSync(join(tmpdir(), 'saxbind-ports-'));
const wsdl = join(folder, 'two.wsdl');
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(
  wsdl,
  `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:w="${WSA}"
    xmlns:m="http://www.w3.org/2007/05/addressing/metadata" xmlns:a="urn:a" xmlns:b="urn:b" targetNamespace="urn:a">
  <types>${each((x) => `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:${x}"><element name="Get"><complexType/></element><element name="Ping"><complexType/></element></schema>`)}</types>
  <message name="ping"><part name="p" element="a:Ping"/></message>
  ${each(
    (x) => `<message name="${x}"><part name="p" element="${x}:Get"/></message>
  <portType name="${x}">
    <operation name="Get"><input message="a:${x}"/><output message="a:ping" m:Action="urn:got-${x}"/></operation>
    <operation name="Ping"><input message="a:ping"/><output message="a:ping"/></operation>
  </portType>
  <binding name="${x}" type="a:${x}"><s:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
    <operation name="Get"><input><s:body use="literal"/></input><output><s:body use="literal"/></output></operation>
  </binding>`,
  )}
  <service name="Two">${each((x) => `<port name="${x}" binding="a:${x}"><s:address location="urn:old"/><w:EndpointReference><w:Address>urn:old</w:Address></w:EndpointReference></port>`)}</service>
</definitions>`,
);

@SoapController('a', { wsdl, headers: MessageId })
class A {
  @SoapOperation(GetA, Ping)
  get(@SoapBody() { mode }: GetA, @SoapCall() call: SoapCall) {
    if (mode === 'fail') throw new SoapFault({ code: 'Quota', reason: 'No' });
    if (mode === 'own') call.replyHeaders.push(create(RelatesTo, { id: 'urn:own' }));
  }

  @SoapOperation(Ping, Ping)
  @Header('x-ping', 'yes')
  @HttpCode(200)
  ping() {}
}

@SoapController('b', { wsdl })
class B {
  @SoapOperation(GetB, Ping) get() {}

  @SoapOperation(Ping, Ping)
  @HttpCode(201)
  @Put('ping')
  @RouteConfig({})
  ping() {}
}

@SoapController('tenants/:id')
class Scoped {
  constructor(@Inject('tenant') readonly tenant: string) {}
  @SoapOperation(Ping, Ping) ping() {}
}

@Controller()
class Beside {
  @Delete(':any')
  remove() {
    return 'removed';
  }
}

function tenant({ params }) {
  throw params.id === 'guest' ? new UnauthorizedException('Who?') : new Error('db at 10.0.0.1');
}

const envelope = (
  body: string,
  header = '',
  attributes = '',
  uri = 'http://schemas.xmlsoap.org/soap/envelope/',
) =>
  `<e:Envelope xmlns:e="${uri}" xmlns:a="urn:a" xmlns:w="${WSA}"${attributes}><e:Header>${header}</e:Header><e:Body>${body}</e:Body></e:Envelope>`;

describe.each(PLATFORMS)('the routes of SOAP controllers on %s', (platform) => {
  const app = useApp(
    platform,
    {
      controllers: [A, B, Scoped, Beside],
      providers: [{ provide: 'tenant', scope: Scope.REQUEST, inject: [REQUEST], useFactory: tenant }],
    },
    (nest) => nest.setGlobalPrefix('api'),
  );
  const post = (path: string, xml: string, type = 'text/xml') =>
    app.post(`/api/${path}`, xml, { 'content-type': type });

  test.each([
    ['guest', 'text/xml', 401, ':Client<', []],
    ['1', 'text/xml', 500, ':Server<', ['db at 10.0.0.1']],
    ['1', 'application/soap+xml', 500, ':Receiver<', ['db at 10.0.0.1']],
  ])(
    'what a provider of the request throws for %s in %s is a fault',
    async (id, type, status, code, logged) => {
      const reply = await post(`tenants/${id}`, envelope('<a:Ping/>'), type);
      expect(reply).toMatchObject({ status, type, body: expect.stringContaining(code) });
      expect([reply.body.includes('10.0.0.1'), app.logged]).toEqual([false, logged]);
    },
  );

  test.each([
    ['PUT', 'a', 'GET, HEAD, POST'],
    ['PATCH', 'a/?x=1', 'GET, HEAD, POST'],
    ['GET', 'tenants/1', 'POST'],
  ])('%s %s is 405', async (method, path, allow) => {
    const body = method === 'GET' ? undefined : envelope('<a:Ping/>');
    const reply = await app.send(method, `/api/${path}`, body, { 'content-type': 'text/xml' });
    expect(reply).toMatchObject({
      status: 405,
      headers: { allow },
      body: expect.stringContaining(':Client<'),
    });
  });

  test("the application's own routes and other paths stay as they are", async () => {
    expect((await app.send('DELETE', '/api/a', undefined, {})).body).toBe('removed');
    expect((await app.send('PUT', '/api/a/more', undefined, {})).status).toBe(404);
  });

  test('a decorator holds on an operation, or start-up says that it does not', async () => {
    expect((await post('a', envelope('<a:Ping/>'))).headers['x-ping']).toBe('yes');
    expect(app.warned.map((warning) => warning.split(' has no effect')[0])).toEqual([
      '@HttpCode on B.ping',
      'A decorator such as @Get or @Post on B.ping',
      '@RouteConfig on B.ping',
    ]);
  });

  test.each(['a', 'b'])('the WSDL of /%s points only its own port there', async (own) => {
    const { body } = await app.get(`/api/${own}?wsdl`);
    const addresses = [...body.matchAll(/(?:location="|<w:Address>)([^"<]+)/g)].map(([, address]) => address);
    const url = `${app.url}/api/${own}`;
    expect(addresses).toEqual(['a', 'a', 'b', 'b'].map((port) => (port === own ? url : 'urn:old')));
    const peer: any = await createClientAsync(`${url}?wsdl`);
    await new Promise((resolve) => peer.Two[own].Get({}, resolve, { proxy: false }));
    expect(peer.lastResponse).toContain('<Ping');
  });

  test.each([
    ['a', '<a:Get/>', ['urn:got-a', 'urn:1']],
    ['a', '<a:Ping/>', ['urn:doResponse', 'urn:1']],
    ['a', '<a:Get><a:mode>fail</a:mode></a:Get>', [`${WSA}/soap/fault`, 'urn:1']],
    ['a', '<a:Other/>', [`${WSA}/soap/fault`, 'urn:1']],
    ['a', '<a:Get><a:mode>own</a:mode></a:Get>', ['urn:got-a', 'urn:own']],
    ['b', '<a:Ping/>', []],
  ])('/%s relates its answer to %s if it understands the id', async (path, request, expected) => {
    const { body } = await post(
      path,
      envelope(request, '<w:Action>urn:doRequest</w:Action><w:MessageID> urn:1 </w:MessageID>'),
    );
    expect([...body.matchAll(/>([^<]*)<\/(?:wsa:)?(?:Action|RelatesTo)>/g)].map(([, text]) => text)).toEqual(
      expected,
    );
  });

  const long = ` xmlns:p='${'"'.repeat(400_000)}'`;
  const deep = `<${'é'.repeat(1000)}>`.repeat(200);
  test.each([
    ['no operation', '<p:Other/>', '', long],
    ['mandatory blocks', '<a:Ping/>', '<p:h e:mustUnderstand="1"/>'.repeat(100), long],
    ['a bad flag', '<a:Ping/>', '<p:h e:mustUnderstand="x"/>', long],
    ['issues', `<a:Get>${'<p:n/><a:n>x</a:n>'.repeat(200)}</a:Get>`, '', long],
    ['a long path', `<a:Get>${deep}`, '', ''],
    ['a long id', '<a:Other/>', `<w:MessageID>${'>'.repeat(400_000)}</w:MessageID>`, ''],
  ])('a fault about %s stays below 200 KB', async (_, request, header, attributes) => {
    const xml = envelope(request, header, attributes, 'http://www.w3.org/2003/05/soap-envelope');
    const { body } = await post('a', xml, 'application/soap+xml');
    expect([body.includes(':Fault>'), Buffer.byteLength(body) < 200_000, app.logged]).toEqual([
      true,
      true,
      [],
    ]);
  });

  test.each([
    ['--b\n\n'.repeat(5000), '1000 parts'],
    [`--b\nContent-Type: ${','.repeat(20_000)}\n\n`, 'bytes of headers'],
  ])('a multipart request has limits (%#)', async (parts, limit) => {
    const reply = await post(
      'a',
      `--b\n\n${envelope('<a:Ping/>')}\n${parts}--b--`,
      'multipart/related; boundary=b',
    );
    expect(reply).toMatchObject({ status: 413, body: expect.stringContaining(limit) });
  });
});

test("@Version on an operation is logged at start-up, unless it is the controller's", async () => {
  const start = async (version?: string) => {
    @SoapController('s', { version })
    class Service {
      @SoapOperation(Ping) @Version('2') ping() {}
    }
    @Module({ imports: [XmlModule.forRoot()], controllers: [Service] })
    class App {}
    const logged: string[] = [];
    const logger = { log() {}, warn() {}, error: (message: string) => logged.push(message) };
    await (await NestFactory.create(App, { logger, abortOnError: false })).close();
    return logged;
  };
  expect(await start()).toEqual([expect.stringContaining('@Version cannot hold on Service.ping')]);
  expect(await start('2')).toEqual([]);
});
