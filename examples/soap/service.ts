import { type INestApplication, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Matches } from 'class-validator';
import { XmlField, XmlRoot } from 'saxbind';
import { SoapFault } from 'saxbind/http';
import { SoapBody, SoapController, SoapOperation, XmlModule } from 'saxbind/nest';

const PRICES = new Map([['ACME', 12.5]]);

@XmlRoot('GetQuote', { namespace: 'urn:quotes' })
class GetQuote {
  @XmlField() @Matches(/^[A-Z]+$/) symbol!: string;
}

@XmlRoot('Quote', { namespace: 'urn:quotes' })
class Quote {
  @XmlField() symbol!: string;
  @XmlField() price!: number;
}

@SoapController('quotes', { wsdl: true })
class Quotes {
  @SoapOperation(GetQuote, Quote)
  get(@SoapBody() { symbol }: GetQuote): Quote {
    const price = PRICES.get(symbol);
    if (price === undefined) throw new SoapFault({ code: 'Client', reason: `${symbol} is not listed` });
    return { symbol, price };
  }
}

@Module({ imports: [XmlModule.forRoot()], controllers: [Quotes] })
class QuotesModule {}

/** Starts the service on a free port of this machine. */
export async function startService(): Promise<INestApplication> {
  const app = await NestFactory.create(QuotesModule, { logger: ['error', 'warn'] });
  await app.listen(0, '127.0.0.1');
  return app;
}
