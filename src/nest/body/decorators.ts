import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Roots } from '../../decode/roots';
import { XmlDefinitionError } from '../../errors/xml-error';
import { parseSize } from '../../http/size';
import { type Messages, messagesOf } from '../host/messages';
import { takeParameterType } from '../host/route-metadata';
import { stateOf } from '../request-state';
import { BODY } from '../routes';
import { receiveOptions } from './decode-document';
import { EarlyReader } from './early-reader';
import type { XmlBodyOptions, XmlBodyStreamOptions } from './options';
import { holdRejection } from './promised-schema';
import { readBody, readRecords } from './read-body';
import type { BodyRecord } from './record';

/**
 * Gives a parameter the request's body as a validated instance. The class is that of the parameter, or the one given; of
 * a list, the document's root picks one. The body is read after the guards, and a bad one is answered 400, 413 or 415.
 *
 * @example
 * @Post() place(@XmlBody() order: Order) {}
 * @Post() file(@XmlBody([Invoice, CreditNote], { limit: '5mb' }) document: Invoice | CreditNote) {}
 */
export function XmlBody(roots?: Roots, options?: XmlBodyOptions): ParameterDecorator;
export function XmlBody(options: XmlBodyOptions): ParameterDecorator;
export function XmlBody(first?: Roots | XmlBodyOptions, second: XmlBodyOptions = {}): ParameterDecorator {
  const isOptions = typeof first === 'object' && !Array.isArray(first);
  const [roots, options] = isOptions
    ? [undefined, first as XmlBodyOptions]
    : [first as Roots | undefined, second];
  return bodyParameter('@XmlBody(Order)', (declared) => ({ roots: roots ?? declared }), options, readBody);
}

/**
 * Gives a parameter the records of the request's body, which is read only as fast as they are consumed. A bad record or
 * body throws from the loop, and is answered as for {@link XmlBody}.
 *
 * @example
 * @Post('bulk') async load(@XmlBodyStream(Order, { at: 'orders/order' }) orders: AsyncIterable<Order>) {}
 */
export function XmlBodyStream(roots: Roots, options: XmlBodyStreamOptions): ParameterDecorator {
  const example = "@XmlBodyStream(Order, { at: 'orders/order' })";
  if (typeof options?.at !== 'string' && !Array.isArray(options?.at))
    throw new TypeError(`The path to the records is missing. Write ${example}.`);
  return bodyParameter(
    example,
    () => ({ roots, at: options.at, fragments: options.fragments }),
    options,
    readRecords,
  );
}

function bodyParameter<Options extends XmlBodyOptions>(
  example: string,
  describe: (declared: Roots) => Omit<BodyRecord, 'options'>,
  options: Options,
  read: (messages: Messages, roots: Roots, options: Options) => unknown,
): ParameterDecorator {
  parseSize(options.limit ?? 0);
  holdRejection(options.schema);
  return (target, key, index) => {
    const label = `${target.constructor.name}.${String(key)}`;
    const record = { ...describe(takeParameterType(target, key!, index) as Roots), options };
    if (![record.roots].flat().every(isOwnClass))
      throw new XmlDefinitionError(
        `The body of ${label} has no class that can be read at run time. Write ${example}.`,
      );
    if (Reflect.hasOwnMetadata(BODY, target, key!))
      throw new XmlDefinitionError(`${label} takes its body twice. Keep one parameter for it.`);
    Reflect.defineMetadata(BODY, record, target, key!);

    createParamDecorator((_: unknown, context: ExecutionContext) =>
      read(messagesOf(context), record.roots, receiveOptions(stateOf(context).options, options)),
    )(undefined, EarlyReader)(target, key, index);
  };
}

/** For an interface, a union or a list, the compiler records one of the built-in classes. */
function isOwnClass(type: unknown): boolean {
  return typeof type === 'function' && ![Object, Array, String, Promise].some((builtIn) => builtIn === type);
}
