import { Controller, Get, NotFoundException, Param, Post } from '@nestjs/common';
import { XmlBody, XmlResponse } from 'saxbind/nest';
import { Billing } from './billing';
import { Invoice, Receipt } from './documents';
import { InvoiceStore } from './invoice-store';
import { rules } from './rules';

@Controller('invoices')
export class InvoicesController {
  constructor(
    private readonly billing: Billing,
    private readonly store: InvoiceStore,
  ) {}

  @Post()
  @XmlResponse(Receipt)
  receive(@XmlBody({ json: true, schema: rules }) invoice: Invoice): Promise<Receipt> {
    return this.billing.accept(invoice);
  }

  @Get()
  @XmlResponse([Invoice], { root: 'invoices' })
  list(): Promise<Invoice[]> {
    return this.store.all();
  }

  @Get(':id')
  @XmlResponse(Invoice)
  async find(@Param('id') id: string): Promise<Invoice> {
    const invoice = await this.store.find(id);
    if (!invoice) throw new NotFoundException(`There is no invoice ${id}.`);
    return invoice;
  }
}
