import { type ExecutionContext, Inject, Optional, type PipeTransform } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { addFirst, watchRawBody } from '../host/application';
import { messagesOf } from '../host/messages';
import { MODULE_OPTIONS, type XmlModuleOptions } from '../options';
import { findRoutes } from '../routes';
import { receiveOptions } from './decode-document';
import { bodyFormat } from './media-type';
import type { XmlBodyOptions } from './options';
import { wholeBody } from './whole-body';

const prepared = new WeakSet<ApplicationConfig>();

/**
 * Reads a body before the application's guards, where they expect it: JSON always, and XML under `rawBody`. It is a pipe
 * of each `@XmlBody`, so that Nest makes it at start-up, and an application without one gets no further guard.
 */
export class EarlyReader implements PipeTransform {
  constructor(
    @Inject(ApplicationConfig) config: ApplicationConfig,
    @Inject(HttpAdapterHost) host: HttpAdapterHost,
    @Inject(ModulesContainer) modules: ModulesContainer,
    @Optional() @Inject(MODULE_OPTIONS) shared: XmlModuleOptions = {},
  ) {
    if (prepared.has(config)) return;
    prepared.add(config);
    const keepsRawBody = watchRawBody(host);
    const routes = new Map<object, XmlBodyOptions>();
    for (const { handler, body } of findRoutes(modules)) {
      if (body && body.at === undefined) routes.set(handler, receiveOptions(shared, body.options));
    }
    const guard = {
      canActivate(context: ExecutionContext): boolean | Promise<boolean> {
        const options = routes.get(context.getHandler());
        if (!options || context.getType() !== 'http') return true;
        const messages = messagesOf(context);
        const format = bodyFormat(messages.request, options);
        const isExpected = format === 'json' || (format === 'xml' && (options.rawBody ?? keepsRawBody()));
        return isExpected ? wholeBody(messages, options).then(() => true) : true;
      },
    };
    addFirst(config, { guard });
  }

  transform(value: unknown): unknown {
    return value;
  }
}
