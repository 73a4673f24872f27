import type { ClassPlan, Instance } from '../metadata/plan';
import { Validator } from '../validation/validator';
import { withReuse } from '../preserve/edit/reuse';
import type { WriteContext } from '../write/derive/write-context';
import { contextFor, mappedPlanOf, toNodes } from './builder/build';
import { builderOf } from './builder/builders';
import { type Document, startDocument } from './document';
import { writeKept } from './kept-document';
import type { EncodeOptions } from './options';
import { render } from './render';

/** A mapped instance that is ready to be written. */
export interface Prepared {
  instance: Instance;
  plan: ClassPlan;
  context: WriteContext;
  document: Document;
}

/** What `encode` and `encodeStream` share. A value with its own builder or a kept document is text at once. */
export function prepare(value: unknown, options: EncodeOptions): Prepared | string {
  const plan =
    typeof value === 'object' && value !== null && !builderOf(value) ? mappedPlanOf(value) : undefined;
  if (!plan) return render(toNodes(value, contextFor(options)), options);

  const instance = value as Instance;
  const validator = Validator.for(
    options.validate ?? false,
    [plan],
    "Call class-validator's validate() before encoding.",
  );
  const context = { ...contextFor(options), validator };
  const document = startDocument(options);
  return (
    writeKept(instance, plan, context, options, document) ?? {
      instance,
      plan,
      context: withReuse(context, document.writer.escaper),
      document,
    }
  );
}
