import { pascalCase, type Names } from '../code/identifiers';
import type { ClassModel, Client } from '../model/model';
import type { Element } from '../xsd/components';
import type { Service, ServiceOperation } from './read-services';

export function elementsOfOperation({
  input,
  output,
  headers,
  replyHeaders,
  faults,
}: ServiceOperation): Element[] {
  return [...input, ...(output ? [output] : []), ...headers, ...replyHeaders, ...faults];
}

export function mapClient(service: Service, classes: ReadonlyMap<Element, ClassModel>, names: Names): Client {
  const classesOf = (elements: Element[]): ClassModel[] => elements.map((element) => classes.get(element)!);
  const operations = service.operations.map(({ name, doc, action, input, output, headers, faults }) => {
    const blocks = classesOf(headers).map((model) => `\`${model.name}\``);
    return {
      name,
      doc: blocks.length > 0 ? [...doc, `Header blocks for \`options.headers\`: ${blocks.join(', ')}.`] : doc,
      action,
      input: classesOf(input),
      output: output && classes.get(output),
      faults: classesOf([...new Set(faults)]),
    };
  });
  return { ...service, name: names.claim(`${pascalCase(service.name)}Client`), operations };
}
