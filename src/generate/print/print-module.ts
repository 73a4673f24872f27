import { around, array, layOut } from '../code/code';
import { docComment, lineComment } from '../code/comment';
import type { Names } from '../code/identifiers';
import type { Choice, ClassModel, Client, NamedScalar, OwnConverter } from '../model/model';
import { inDeclarationOrder } from './class-order';
import { Namespaces } from './namespaces';
import { printChoice } from './print-choice';
import { printClass } from './print-class';
import { printClient } from './print-client';
import { printImports } from './print-imports';
import { printScalar } from './print-scalar';
import { withSoapDecorators } from './print-soap';

export interface Module {
  /** The lines of the comment at the top. */
  header: string[];
  converters: OwnConverter[];
  scalars: NamedScalar[];
  classes: ClassModel[];
  roots: ClassModel[];
  clients: Client[];
}

export function printModule(module: Module, names: Names, prefixes: ReadonlyMap<string, string>): string {
  const { classes, roots } = module;
  const namespaces = new Namespaces(classes, roots, names, prefixes);
  const blocks = module.scalars.map(printScalar);
  const choices = new Set<Choice>();
  const declared = new Set<ClassModel>();
  for (const model of inDeclarationOrder(classes)) {
    for (const property of model.properties) {
      if (property.kind !== 'choice' || choices.has(property.choice)) continue;
      choices.add(property.choice);
      blocks.push(printChoice(property.choice, namespaces));
    }
    blocks.push(withSoapDecorators(printClass(model, namespaces, declared), model));
    declared.add(model);
  }
  blocks.push(...module.clients.map(printClient), [
    ...docComment(['The classes that can be a document, for `decode(roots, xml)`.']),
    ...layOut(around('export const roots = ', array(roots.map(({ name }) => name)), ' as const;')),
    // A client sends messages of its own making, so only documents are written back.
    ...(roots.length > 0 && module.clients.length === 0 ? ['keepTypes(roots);'] : []),
  ]);
  const body = join([namespaces.declarations, ...blocks]);
  return `${join([module.header.map(lineComment), ...printImports(body, module.converters), [body]])}\n`;
}

function join(blocks: string[][]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
