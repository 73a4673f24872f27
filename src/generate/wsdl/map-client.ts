import { pascalCase, type Names } from '../code/identifiers';
import type { ClassModel, Client, Operation } from '../model/model';
import type { Element } from '../xsd/components';
import { mapEncoding } from './map-encoding';
import { BODY } from './read-messages';
import type { Service, ServiceOperation } from './read-services';

export function elementsOfOperation({ input, output, faults }: ServiceOperation): Element[] {
  return [
    ...[...input.body, ...output.body, ...input.headers, ...output.headers],
    ...faults.flatMap(({ body }) => body),
  ];
}

export function mapClient(service: Service, classes: ReadonlyMap<Element, ClassModel>, names: Names): Client {
  const classesOf = (elements: Element[]): ClassModel[] =>
    [...new Set(elements)].map((element) => classes.get(element)!);
  const operations = service.operations.map((operation): Operation => {
    const { name, doc, action, addressingAction, input, output, faults } = operation;
    for (const element of [input, output, ...faults].flatMap(({ encoded }) => encoded))
      mapEncoding(classes.get(element)!, element.type());
    for (const { form, body } of [input, output]) {
      // The element's own name has served to name the class.
      if (form)
        for (const model of classesOf(body))
          Object.assign(model, form === 'rpc' ? { isRpc: true } : { root: BODY });
    }
    for (const model of classesOf(input.body)) model.isRequest = true;
    const blocks = classesOf(input.headers).map((model) => `\`${model.name}\``);
    return {
      name,
      doc: blocks.length > 0 ? [...doc, `Header blocks for \`options.headers\`: ${blocks.join(', ')}.`] : doc,
      action,
      addressingAction,
      input: input.body.map((element) => classes.get(element)!),
      output: classesOf(output.body)[0],
      takesElements: input.form === 'unknown',
      givesElements: output.form === 'unknown',
      replyHeaders: classesOf(output.headers),
      faults: classesOf(faults.flatMap(({ body }) => body)),
    };
  });
  return { ...service, name: names.claim(`${pascalCase(service.name)}Client`), operations };
}
