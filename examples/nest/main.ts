// A service that receives an invoice, asks an XML API for the tax rate, and answers in XML: `npm run example:nest`.
import { startService } from './service';

async function main() {
  const app = await startService(Number(process.env.PORT ?? 3000), { logger: ['error', 'warn'] });
  const url = `${await app.getUrl()}/invoices`;
  console.log(`Listening on ${url}. Try it, and end it with Ctrl+C:

  curl -H 'Content-Type: application/xml' --data-binary @examples/nest/invoice.xml ${url}

Set a quantity to 0 for a 400, the country to XX for a 422, or to ZZ for a broken upstream and a 502.`);
}

void main();
