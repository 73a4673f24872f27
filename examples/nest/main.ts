// A service that receives an invoice, asks an XML API for the tax rate, and stores it: `npm run example:nest`.
import { startService } from './service';

async function main() {
  const app = await startService(Number(process.env.PORT ?? 3000), { logger: ['error', 'warn'] });
  const url = `${await app.getUrl()}/invoices`;
  console.log(`Listening on ${url}. Try it, and end it with Ctrl+C:

  curl -H 'Content-Type: application/xml' --data-binary @examples/nest/invoice.xml ${url}
  curl -H 'Content-Type: application/json' --data-binary @examples/nest/invoice.json ${url}
  curl -H 'Content-Type: application/xml' --data-binary @examples/nest/wrong-total.xml ${url}
  curl -F file=@examples/nest/invoice.xml ${url}/upload
  curl ${url}
  curl -H 'Accept: application/json' ${url}/2025-0043

The third breaks a rule of invoice.sch.
Set a quantity to 0 for a 400, the country to XX for a 422, or to ZZ for a broken upstream and a 502.
Swagger is at ${await app.getUrl()}/docs.`);
}

void main();
