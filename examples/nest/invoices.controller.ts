import { Controller, Post, UnprocessableEntityException } from '@nestjs/common';
import { XmlClient, XmlHttpError } from 'saxbind/http';
import { XmlBody, XmlResponse } from 'saxbind/nest';
import { Invoice, Receipt, TaxRate } from './documents';

@Controller('invoices')
export class InvoicesController {
  constructor(private readonly taxService: XmlClient) {}

  @Post()
  @XmlResponse(Receipt)
  async receive(@XmlBody() invoice: Invoice): Promise<Receipt> {
    const { percent } = await this.rateIn(invoice.country);
    const netCents = invoice.lines.reduce((sum, line) => sum + line.quantity * line.unitCents, 0);
    return { invoice: invoice.id, netCents, taxCents: Math.round((netCents * percent) / 100) };
  }

  /** An unknown country is the caller's to fix. Any other failure of the tax service is left to become a 502. */
  private async rateIn(country: string): Promise<TaxRate> {
    try {
      return await this.taxService.get('/rates/{country}', TaxRate, { params: { country } });
    } catch (error) {
      const isUnknown = error instanceof XmlHttpError && error.status === 404;
      throw isUnknown ? new UnprocessableEntityException(`No tax rate is known for ${country}.`) : error;
    }
  }
}
