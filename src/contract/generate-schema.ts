import { render } from '../encode/render';
import type { AnyClass } from '../metadata/class';
import { rootPlanOf } from '../metadata/plan-of';
import { rulePlans } from '../validation/rule-plan';
import { type ContractWarning, Description } from './describe';
import { UniqueNames } from './names';
import { SchemaPrinter } from './schema-printer';

/** The options of `generateSchema`. */
export interface GenerateSchemaOptions {
  /** Hears of each thing that XSD cannot say. Default: `process.emitWarning`. */
  onWarning?: (warning: ContractWarning) => void;
}

/**
 * The XSD of some root classes, as one file for each namespace with the main one first. All that `encode` writes with
 * `validate` is valid under it. It writes nothing to the disk.
 *
 * @example
 * for (const { path, source } of generateSchema([Order, Receipt])) writeFileSync(join('schemas', path), source);
 */
export function generateSchema(
  roots: AnyClass | readonly AnyClass[],
  { onWarning = ({ message }) => process.emitWarning(message, 'SaxbindWarning') }: GenerateSchemaOptions = {},
): { path: string; source: string }[] {
  const plans = [roots].flat().map(rootPlanOf);
  if (plans.length === 0) throw new TypeError('generateSchema needs one root class at least.');
  const description = Description.of(plans, { rulesOf: rulePlans({}) });
  const printer = new SchemaPrinter(description);
  const names = new UniqueNames();
  const paths = new Map(
    [...printer.schemas().keys()].map((uri, index) => {
      const word =
        index === 0 ? plans[0].root!.name.local : (uri.match(/[a-z][\w-]{0,60}/gi)?.at(-1) ?? 'unqualified');
      return [uri, `${names.claim(word.toLowerCase().replace(/[^\w.-]/g, '_'))}.xsd`];
    }),
  );
  for (const warning of description.warnings.values()) onWarning(warning);
  return [...printer.schemas((uri) => paths.get(uri)!)].map(([uri, schema]) => ({
    path: paths.get(uri)!,
    source: `${render(schema, { indent: 2 })}\n`,
  }));
}
