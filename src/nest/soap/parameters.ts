import { type ArgumentsHost, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { XmlDefinitionError } from '../../errors/xml-error';
import type { SoapAttachment } from '../../soap/mtom/index';
import type { SoapVersion } from '../../soap/versions';
import type { AnyClass, Class } from '../../metadata/class';
import { takeParameterType } from '../host/route-metadata';
import { type IncomingCall, callOf, findCall, onlyBlock } from './incoming-call';
import { HEADERS } from './service';

/** What a request to a SOAP controller holds beside its body, and what goes back beside the reply. */
export interface SoapCall {
  readonly version: SoapVersion;
  /** The parts of a multipart request that no property took. */
  readonly attachments: readonly SoapAttachment[];
  /** Header blocks that are added to this list are sent with the reply or the fault. */
  readonly replyHeaders: object[];
  /** Reads and validates a header block. One that a guard has asked for counts as understood. */
  header<T extends object>(block: Class<T>): Promise<T | undefined>;
}

/** Gives a parameter of an operation the {@link SoapCall}. */
export function SoapCall(): ParameterDecorator {
  return parameter((call) => call);
}

/**
 * The {@link SoapCall} for a guard, an interceptor or a filter. It is `undefined` on other routes, and for `?wsdl`.
 *
 * @example
 * const session = await soapCallOf(context)?.header(Session);
 */
export function soapCallOf(context: ArgumentsHost): SoapCall | undefined {
  return findCall(context);
}

/** Gives a parameter of an operation the request's body as a validated instance. */
export function SoapBody(): ParameterDecorator {
  return parameter(({ envelope }) => envelope!.body);
}

/**
 * Gives a parameter of an operation a validated header block, or `undefined` if the request has none. The class is that
 * of the parameter, or the one given. `[Class]` gives a list, for a block that may repeat.
 */
export function SoapHeader(block?: AnyClass | readonly [AnyClass]): ParameterDecorator {
  return (target, key, index) => {
    const [type] = [block ?? takeParameterType(target, key!, index)].flat() as AnyClass[];
    if (typeof type !== 'function' || [Object, Array, String].some((builtIn) => builtIn === type))
      throw new XmlDefinitionError(
        `A header block of ${target.constructor.name}.${String(key)} has no class that can be read at run time. Write @SoapHeader(Session).`,
      );
    const others = (Reflect.getOwnMetadata(HEADERS, target, key!) ?? []) as AnyClass[];
    Reflect.defineMetadata(HEADERS, [...others, type], target, key!);
    parameter(({ envelope }) => {
      const blocks = envelope!.headers.filter((one) => one instanceof type);
      return Array.isArray(block) ? blocks : onlyBlock(blocks, type);
    })(target, key, index);
  };
}

function parameter(pick: (call: IncomingCall) => unknown): ParameterDecorator {
  return (target, key, index) => {
    takeParameterType(target, key!, index);
    createParamDecorator((_: unknown, context: ExecutionContext) => pick(callOf(context)))()(
      target,
      key,
      index,
    );
  };
}
