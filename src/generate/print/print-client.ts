import { around, array, call, type Code, layOut, object, quoted } from '../code/code';
import { docComment } from '../code/comment';
import { camelCase, Names } from '../code/identifiers';
import { MEMBER_NAMES } from '../code/reserved';
import type { ClassModel, Client, Operation } from '../model/model';

export function printClient({ name, doc, address, version, operations }: Client): string[] {
  const names = new Names([...MEMBER_NAMES, 'client', 'endpoint']);
  const methods = operations.flatMap((operation) => {
    const method = names.claim(camelCase(operation.name), camelCase(`${operation.name} operation`));
    return ['', ...printMethod(method, operation, version)];
  });
  return [
    ...docComment(doc),
    `export class ${name} {`,
    ...docComment(['`endpoint` is a URL, or a path below the `baseUrl` of the client.'], '  '),
    '  constructor(',
    `    private readonly endpoint: string${address ? ` = ${quoted(address)}` : ''},`,
    '    private readonly client: XmlClient = new XmlClient(),',
    '  ) {}',
    ...methods,
    '}',
  ];
}

function printMethod(method: string, operation: Operation, version: Client['version']): string[] {
  const { input, output, faults, action } = operation;
  const parameterOf = (index: number): string => `request${input.length > 1 ? index + 1 : ''}`;
  const parameters = input.map((model, index) => `${parameterOf(index)}: ${parameterType(model)}`);
  const parts = input.map((model, index) =>
    isPolymorphic(model) ? parameterOf(index) : call('create', model.name, parameterOf(index)),
  );
  const settings = object({
    action: action === undefined ? undefined : quoted(action),
    version: quoted(version),
    detail: oneOrMany(faults.map(({ name }) => name)),
  }) as Exclude<Code, string>;
  settings.items.push('...options');
  const request = call(
    'this.client.soap',
    'this.endpoint',
    oneOrMany(parts) ?? 'undefined',
    output?.name ?? 'undefined',
    settings,
  );
  const signature = call(`async ${method}`, ...parameters, 'options: SoapCallOptions = {}');
  return [
    ...docComment(operation.doc, '  '),
    ...layOut(around('', signature, `: Promise<${output?.name ?? 'void'}> {`), '  '),
    ...layOut(around('return ', request, ';'), '    '),
    '  }',
  ];
}

/** Plain data cannot say which subtype it is. */
function isPolymorphic({ subtypes, isAbstract }: ClassModel): boolean {
  return isAbstract || subtypes.length > 0;
}

function parameterType(model: ClassModel): string {
  return isPolymorphic(model) ? model.name : `Init<${model.name}>`;
}

function oneOrMany(items: Code[]): Code | undefined {
  return items.length > 1 ? array(items) : items[0];
}
