import { Logger } from '@nestjs/common';
import { messageOf } from '../../errors/describe';
import type { XmlSchema } from '../../sax/schema-check';

/** A schema, or what `loadSchema` returns, because a CommonJS module cannot await. If that rejects, start-up fails. */
export type PromisedSchema = XmlSchema | PromiseLike<XmlSchema>;

/** Loading may fail long before start-up awaits it, and Node would then end the process without naming a route. */
export function holdRejection(schema: PromisedSchema | undefined): void {
  Promise.resolve(schema).catch((error: unknown) =>
    new Logger('XmlModule').error(`A schema cannot be loaded: ${messageOf(error)}`),
  );
}
