import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { Roots } from '../../decode/roots';
import { parseSize } from '../../http/size';
import type { InstanceOf } from '../../metadata/class';
import { asRequestProblem, requestProblem } from '../problem/exception';
import { decodeDocument, receiveOptions } from './decode-document';
import type { ParseXmlOptions } from './options';
import { pipeDefaults } from './pipe-defaults';
import { holdRejection, type PromisedSchema } from './promised-schema';
import { readUpload } from './upload';

/** How the module knows a pipe, be it of the CommonJS or of the ES module build. */
export const PIPE_ROOTS = Symbol.for('saxbind.nest.pipe');
export const PIPE_SCHEMA = Symbol.for('saxbind.nest.pipe.schema');

/**
 * Makes a validated instance of text, bytes or an uploaded file. A bad one is answered 400, and one over `limit` 413.
 * Its options go over those of the module.
 *
 * @example
 * @Post() @UseInterceptors(FileInterceptor('file'))
 * upload(@UploadedFile(new ParseXmlPipe(Order)) order: Order) {}
 */
export class ParseXmlPipe<R extends Roots = Roots> implements PipeTransform {
  readonly [PIPE_ROOTS]: Roots;
  readonly [PIPE_SCHEMA]: PromisedSchema | undefined;

  constructor(
    roots: R,
    private readonly options: ParseXmlOptions = {},
  ) {
    this[PIPE_ROOTS] = roots;
    parseSize(options.limit ?? 0);
    holdRejection((this[PIPE_SCHEMA] = options.schema));
  }

  /** With `optional`, an absent value gives `undefined`. */
  async transform(value: unknown, metadata?: ArgumentMetadata): Promise<InstanceOf<R>> {
    const subject = typeof metadata?.data === 'string' ? `the field ${metadata.data}` : 'the document';
    if (value === undefined || value === null) {
      if (this.options.optional) return undefined as never;
      throw requestProblem(400, 'missing', `${subject} is missing`);
    }
    const options = receiveOptions(pipeDefaults(), this.options);
    const { content, contentType } = await readUpload(
      value,
      parseSize(options.limit!),
      subject,
      metadata?.type === 'custom',
    );
    try {
      return (await decodeDocument(this[PIPE_ROOTS], content, contentType, options)) as InstanceOf<R>;
    } catch (error) {
      throw asRequestProblem(error);
    }
  }
}
