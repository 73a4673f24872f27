// Nest leaves uploads to the platform, so there is a controller for each. An application needs only one.
import type {} from '@fastify/multipart';
import {
  BadRequestException,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  Post,
  UploadedFile,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { ParseXmlPipe, XmlResponse } from 'saxbind/nest';
import { Billing } from './billing';
import { Invoice, Receipt } from './documents';
import { rules } from './rules';

/** The most bytes of a body or an upload. The platform holds an upload before a pipe sees it, so it is told too. */
export const LIMIT = 100 * 1024;
const LIMITS = { limits: { fileSize: LIMIT, files: 1, fields: 10 } };
const FORM = {
  schema: { type: 'object', required: ['file'], properties: { file: { type: 'string', format: 'binary' } } },
};
const asInvoice = new ParseXmlPipe(Invoice, { schema: rules });

@Controller('invoices/upload')
export class ExpressUploadsController {
  constructor(private readonly billing: Billing) {}

  @Post()
  @ApiConsumes('multipart/form-data')
  @ApiBody(FORM)
  @UseInterceptors(FileInterceptor('file', LIMITS))
  @XmlResponse(Receipt)
  upload(@UploadedFile(asInvoice) invoice: Invoice): Promise<Receipt> {
    return this.billing.accept(invoice);
  }
}

/** A form's file, which the pipe reads. */
export const FastifyFile = createParamDecorator((_: unknown, context: ExecutionContext) =>
  context
    .switchToHttp()
    .getRequest<FastifyRequest>()
    .file(LIMITS)
    .catch((error: Error) => {
      throw new BadRequestException(`The form cannot be read: ${error.message}`);
    }),
);

@Controller('invoices/upload')
export class FastifyUploadsController {
  constructor(private readonly billing: Billing) {}

  @Post()
  @ApiConsumes('multipart/form-data')
  @ApiBody(FORM)
  @XmlResponse(Receipt)
  upload(@FastifyFile(asInvoice) invoice: Invoice): Promise<Receipt> {
    return this.billing.accept(invoice);
  }
}
