import type { ModulesContainer } from '@nestjs/core';
import type { AnyClass } from '../../metadata/class';
import { controllersOf } from '../host/application';
import type { Operation, OperationIndex } from './operation-index';
import type { SoapControllerOptions } from './options';
import type { Contract } from './wsdl/contract';

/** On a controller, and on the handler of its one POST route. */
export const SERVICE = 'saxbind:soap-service';
/** On a method's key, so that it outlives decorators that replace the function. */
export const OPERATION = 'saxbind:soap-operation';
/** On a method's key: the classes of its `@SoapHeader` parameters. */
export const HEADERS = 'saxbind:soap-headers';

/** What `@SoapController` recorded. */
export interface Service {
  controller: AnyClass;
  options: SoapControllerOptions;
  operations: Operation[];
  /** Compiles the classes once. */
  index(): OperationIndex;
  /** Reads the WSDL once, if there is one. */
  contract(): Contract | undefined;
  /** For `wsdl: true`, what the application has made of it at start-up. */
  ownContract?: Contract;
}

export function findServices(modules: ModulesContainer): Service[] {
  return controllersOf(modules).flatMap(
    (one) => (Reflect.getMetadata(SERVICE, one) as Service | undefined) ?? [],
  );
}
