import type { AddressInfo, Server } from 'node:net';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, ForbiddenException, Module, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, GraphQLModule, Int, Query, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Payload, RpcException, Transport } from '@nestjs/microservices';
import { firstValueFrom } from 'rxjs';
import { ParseXmlPipe, XmlModule, XmlResponse } from 'saxbind/nest';
import { Order, order } from './e2e/app';

const refusing = (error: Error) =>
  UseGuards({
    canActivate() {
      throw error;
    },
  });
const NEGOTIATING = [XmlModule.forRoot({ errors: 'negotiate' })];
const ISSUES = [{ code: 'rule', path: '/order/qty', line: 1 }];

@Controller()
@XmlResponse(Order)
class Messages {
  @MessagePattern('echo') echo(text: string) {
    return { text };
  }
  @MessagePattern('forbidden') @refusing(new ForbiddenException()) forbidden() {}
  @MessagePattern('refused') @refusing(new RpcException('no')) refused() {}
  @MessagePattern('order') take(@Payload(new ParseXmlPipe(Order)) { quantity }: Order) {
    return quantity;
  }
}

async function send(imports: any[], messages: [string, string][]) {
  @Module({ imports, controllers: [Messages] })
  class AppModule {}
  const [transport, host] = [Transport.TCP as const, '127.0.0.1'];
  const app = await NestFactory.createMicroservice(AppModule, {
    transport,
    options: { host, port: 0 },
    logger: false,
  });
  await app.listen();
  const { port } = app.unwrap<Server>().address() as AddressInfo;
  const client = ClientProxyFactory.create({ transport, options: { host, port } });
  const replies = await Promise.allSettled(
    messages.map(([name, data]) => firstValueFrom(client.send(name, data))),
  );
  client.close();
  await app.close();
  return replies;
}

describe('in a microservice', () => {
  test('replies and errors are those without the module', async () => {
    const messages = ['echo', 'forbidden', 'refused'].map((name): [string, string] => [name, 'hi']);
    const replies = await send(NEGOTIATING, messages);
    expect(replies).toMatchObject([
      { value: { text: 'hi' } },
      { reason: { status: 'error' } },
      { reason: { message: 'no' } },
    ]);
    expect(replies).toEqual(await send([], messages));
  });

  test('ParseXmlPipe gives an instance, or the issues', async () =>
    expect(
      await send(NEGOTIATING, [
        ['order', order(3)],
        ['order', order(0)],
      ]),
    ).toMatchObject([
      { value: 3 },
      { reason: { status: 'error', message: expect.stringContaining('/order/qty'), issues: ISSUES } },
    ]));
});

@Resolver()
class Queries {
  @Query(() => Int) @refusing(new ForbiddenException()) forbidden() {}
  @Query(() => Int) quantity(
    @Args('xml', { type: () => String }, new ParseXmlPipe(Order)) { quantity }: Order,
  ) {
    return quantity;
  }
}

async function ask(imports: any[], queries: string[]) {
  const options = {
    driver: ApolloDriver,
    autoSchemaFile: true,
    playground: false,
    includeStacktraceInErrorResponses: false,
  };
  @Module({ imports: [...imports, GraphQLModule.forRoot(options)], providers: [Queries] })
  class AppModule {}
  const app = await NestFactory.create(AppModule, { logger: false, forceCloseConnections: true });
  await app.listen(0, '127.0.0.1');
  const url = `${await app.getUrl()}/graphql`;
  const headers = { 'content-type': 'application/json' };
  const answers = await Promise.all(
    queries.map(async (query) =>
      (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query }) })).json(),
    ),
  );
  await app.close();
  return answers;
}

describe('in a GraphQL resolver', () => {
  test('errors are those without the module', async () => {
    const answers = await ask(NEGOTIATING, ['{ forbidden }']);
    expect(answers).toMatchObject([{ errors: [{ extensions: { code: 'FORBIDDEN' } }] }]);
    expect(answers).toEqual(await ask([], ['{ forbidden }']));
  });

  test('ParseXmlPipe gives an instance, or the issues', async () => {
    const queries = [3, 0].map((quantity) => `{ quantity(xml: ${JSON.stringify(order(quantity))}) }`);
    expect(await ask(NEGOTIATING, queries)).toMatchObject([
      { data: { quantity: 3 } },
      {
        errors: [
          {
            message: expect.stringContaining('/order/qty'),
            extensions: { code: 'BAD_REQUEST', issues: ISSUES },
          },
        ],
      },
    ]);
  });
});
