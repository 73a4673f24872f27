import { requireValid } from '../sax/schema-check';
import { InstanceWriter } from '../write/derive/instance-writer';
import { sparseIf } from '../write/output/sparse-output';
import type { EncodeOptions } from './options';
import { prepare } from './prepare';

/**
 * Writes a value as a document: the text of `render(build(value))`, made without the nodes in between. A missing
 * required value, or one of the wrong type, is an `XmlValidationError`.
 *
 * @example
 * encode(order, { indent: 2 });
 */
export function encode(value: unknown, options: EncodeOptions = {}): string {
  const text = write(value, options);
  const { schema } = options;
  if (schema)
    requireValid(schema, text, { source: 'written', onWarning: options.onWarning, limits: options.limits });
  return text;
}

function write(value: unknown, options: EncodeOptions): string {
  const prepared = prepare(value, options);
  if (typeof prepared === 'string') return prepared;
  const { instance, plan, context, document } = prepared;
  new InstanceWriter(sparseIf(context.omitsEmpty, document.writer), context).writeRoot(
    instance,
    plan,
    options.prefixes,
  );
  return document.withHead(document.writer.take());
}
