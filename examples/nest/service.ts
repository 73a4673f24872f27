import type { AddressInfo } from 'node:net';
import { Module, type NestApplicationOptions } from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { XmlModule } from 'saxbind/nest';
import { InvoicesController } from './invoices.controller';
import { startTaxService } from './tax-service';

/** Starts the tax service, and then the invoice service in front of it. Both listen on loopback. */
export async function startService(
  port: number,
  options: NestApplicationOptions = {},
  adapter: AbstractHttpAdapter = new ExpressAdapter(),
) {
  const taxService = await startTaxService();
  const baseUrl = `http://127.0.0.1:${(taxService.address() as AddressInfo).port}`;

  @Module({
    imports: [
      XmlModule.forRoot({ limit: '100kb', encode: { indent: 2 } }),
      XmlModule.registerClient({ baseUrl, timeout: 5_000, retries: 2 }),
    ],
    controllers: [InvoicesController],
  })
  class AppModule {
    onApplicationShutdown() {
      taxService.close();
    }
  }

  const app = await NestFactory.create(AppModule, adapter, options);
  await app.listen(port, '127.0.0.1');
  return app;
}
