import { HttpAdapterHost } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { watchRawBody } from '../../src/nest/host/application';

test('rawBody is noticed when the adapter comes late, as in a testing module', () => {
  const host = new HttpAdapterHost();
  const isKept = watchRawBody(host);
  host.httpAdapter = new ExpressAdapter();
  expect(isKept()).toBe(false);
  host.httpAdapter.registerParserMiddleware('', true);
  expect(isKept()).toBe(true);
});
