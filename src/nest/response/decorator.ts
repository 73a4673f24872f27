import { type NestInterceptor, UseInterceptors } from '@nestjs/common';
import { checkCharset } from '../../mime/transcoder';
import { charsetOf } from '../../input/detect-encoding';
import { formatOf } from '../../mime/media-type';
import type { Class } from '../../metadata/class';
import { isNCName } from '../../xml/names';
import { holdRejection } from '../body/promised-schema';
import type { XmlListResponseOptions, XmlResponseOptions } from '../options';
import { stateOf } from '../request-state';
import { RESPONSE, type ResponseRecord } from '../routes';

/** Fails where the module is missing, and the route would answer JSON in silence. */
const requireModule: NestInterceptor = {
  intercept(context, next) {
    if (context.getType() === 'http') stateOf(context);
    return next.handle();
  },
};

/**
 * Answers in XML, unless the client prefers JSON. A result with an async iterable in a list is streamed. A plain object
 * is written as the given class, or else as the declared return type. On a controller, it holds for all its routes.
 *
 * @example
 * @Get(':id') @XmlResponse(Order) async find(@Param('id') id: string) { return { id, lines: [] }; }
 * @Get() @XmlResponse([Order], { root: 'orders', exact: true }) list() { return this.orders.find(); }
 */
export function XmlResponse(target?: Class, options?: XmlResponseOptions): MethodDecorator & ClassDecorator;
export function XmlResponse(options: XmlResponseOptions): MethodDecorator & ClassDecorator;
export function XmlResponse(
  items: readonly [Class],
  options: XmlListResponseOptions,
): MethodDecorator & ClassDecorator;
export function XmlResponse(
  first?: Class | readonly [Class] | XmlResponseOptions,
  second: XmlResponseOptions = {},
): MethodDecorator & ClassDecorator {
  const list = Array.isArray(first) ? listOf(first, second) : undefined;
  const given = typeof first === 'function' ? first : undefined;
  const options = typeof first === 'object' && !list ? (first as XmlResponseOptions) : second;
  if (options.contentType !== undefined && formatOf(options.contentType) !== 'xml')
    throw new TypeError("contentType must be an XML media type, such as 'application/atom+xml'.");
  checkCharset(charsetOf(options.contentType));
  holdRejection(options.schema);

  return (owner: object, key?: string | symbol, descriptor?: PropertyDescriptor) => {
    const declared =
      key === undefined
        ? undefined
        : (Reflect.getMetadata('design:returntype', owner, key) as Class | undefined);
    const record: ResponseRecord = { target: given, list, declared: list ? undefined : declared, options };
    Reflect.defineMetadata(RESPONSE, record, descriptor?.value ?? owner);
    UseInterceptors(requireModule)(owner, key!, descriptor!);
  };
}

function listOf(classes: unknown[], { root }: Partial<XmlListResponseOptions>): ResponseRecord['list'] {
  if (classes.length !== 1 || typeof classes[0] !== 'function')
    throw new TypeError('@XmlResponse takes one class. To answer with one of several, return an instance.');
  if (typeof root !== 'string' || !isNCName(root))
    throw new TypeError(
      "@XmlResponse takes one class, or a list with the name of its root: @XmlResponse([Order], { root: 'orders' }).",
    );
  return { root, item: classes[0] as Class };
}
