import type { ExecutionContext } from '@nestjs/common';
import type { XmlModuleOptions } from './options';

const STATE = Symbol.for('saxbind.nest.state');

/** What the module hands to the decorators, which have no injection of their own, and what they hand back. */
export interface RequestState {
  options: XmlModuleOptions;
  /** What the handler gave, before the application's interceptors. */
  result?: { value: unknown };
}

export function startState(context: ExecutionContext, options: XmlModuleOptions): RequestState {
  return (context.switchToHttp().getRequest<Record<symbol, RequestState>>()[STATE] = { options });
}

export function stateOf(context: ExecutionContext): RequestState {
  const state = context.switchToHttp().getRequest<Record<symbol, RequestState> | undefined>()?.[STATE];
  if (state) return state;
  throw new Error(
    `${context.getClass().name}.${context.getHandler().name} uses XML decorators, which work only on HTTP routes of an application that imports XmlModule.forRoot().`,
  );
}
