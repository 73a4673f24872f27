import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ParseXmlPipe, XmlBody, XmlModule, XmlResponse } from 'saxbind/nest';
import { assert, load, rule, sch } from '../../schema/schematron/rules';
import { Order, order, PLATFORMS, useApp, XML } from './app';

const schema = load(sch(rule('qty', assert('. < 10', 'id="FEW"', 'Too many.'))));

@Controller()
class Routes {
  @Post('body') body(@XmlBody({ schema }) order: Order) {
    return order;
  }
  @Post('pipe') pipe(@Body('xml', new ParseXmlPipe(Order, { schema })) order: Order) {
    return order;
  }
  @Post('answer') @XmlResponse(Order, { schema }) answer(@XmlBody() order: Order) {
    return order;
  }
  @Post('limit') limit(@XmlBody({ schema, limits: { ruleSteps: 1 } }) order: Order) {
    return order;
  }
}

describe.each(PLATFORMS)('on %s, with a promised schema', (platform) => {
  const app = useApp(platform, { controllers: [Routes] });
  const JSON_BODY = { 'content-type': 'application/json' };

  test('the 400 lists rule ids with their lines', async () => {
    const issues = [
      { code: 'schema', rule: 'FEW', message: 'Too many.', path: '/order/qty', line: 1, column: 15 },
    ];
    expect((await app.post('/body', order(2))).status).toBe(201);
    expect(await app.post('/body', order(20), { ...XML, accept: 'application/json' })).toMatchObject({
      status: 400,
      json: { issues },
    });
    expect((await app.post('/body', order(20), { ...XML, accept: 'application/xml' })).body).toContain(
      '<rule>FEW</rule>',
    );
    expect(await app.post('/pipe', JSON.stringify({ xml: order(20) }), JSON_BODY)).toMatchObject({
      status: 400,
      json: { issues },
    });
  });

  test('an answer that breaks the rules is not sent', async () => {
    expect([
      (await app.post('/answer', order(2))).status,
      (await app.post('/answer', order(20))).status,
    ]).toEqual([201, 500]);
  });

  test('too many steps are a 413', async () => {
    expect((await app.post('/limit', order(2))).status).toBe(413);
  });
});

test.each([
  ['@XmlBody', (schema) => XmlBody(Order, { schema })],
  ['ParseXmlPipe', (schema) => Body('xml', new ParseXmlPipe(Order, { schema }))],
])('a schema of %s that cannot be loaded fails start-up', async (_, Parameter) => {
  const broken = load(sch(rule('qty', assert('. <'))));
  @Controller()
  class Broken {
    @Post() post(@Parameter(broken) order: Order) {
      return order;
    }
  }
  @Module({ imports: [XmlModule.forRoot()], controllers: [Broken] })
  class AppModule {}
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  await expect(app.init()).rejects.toThrow(/rules\.sch:2:\d+ .*a value is expected/);
});
