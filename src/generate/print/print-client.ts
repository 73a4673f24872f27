import { around, array, call, type Code, layOut, object, quoted } from '../code/code';
import { docComment } from '../code/comment';
import { camelCase, Names } from '../code/identifiers';
import { MEMBER_NAMES } from '../code/reserved';
import type { ClassModel, Client, Operation } from '../model/model';

export function printClient({ name, doc, address, version, operations }: Client): string[] {
  const names = new Names([...MEMBER_NAMES, 'client', 'endpoint', 'withHeaders']);
  const named = operations.map((operation) => ({
    method: names.claim(camelCase(operation.name), camelCase(`${operation.name} operation`)),
    operation,
  }));
  return [
    ...docComment(doc),
    `export class ${name} {`,
    ...docComment(['`endpoint` is a URL, or a path below the `baseUrl` of the client.'], '  '),
    '  constructor(',
    `    private readonly endpoint: string${address ? ` = ${quoted(address)}` : ''},`,
    '    private readonly client: XmlClient = new XmlClient(),',
    '  ) {}',
    '',
    ...docComment(
      ['The same operations, giving the header blocks, status and HTTP headers of the reply too.'],
      '  ',
    ),
    '  readonly withHeaders = {',
    ...named.flatMap(({ method, operation }) => printRequest(method, operation, version)),
    '  };',
    ...named.flatMap(({ method, operation }) => ['', ...printMethod(method, operation)]),
    '}',
  ];
}

/** The name and type of each parameter before the options, and what is sent for it. */
function parametersOf({ input, takesElements }: Operation): { name: string; type: string; sent: Code }[] {
  if (takesElements) return [{ name: 'request', type: 'XmlElement | XmlElement[]', sent: 'request' }];
  return input.map((model, index) => {
    const name = `request${input.length > 1 ? index + 1 : ''}`;
    return {
      name,
      type: parameterType(model),
      sent: isPolymorphic(model) ? name : call('create', model.name, name),
    };
  });
}

function signatureOf(head: string, operation: Operation): Code {
  const [first] = operation.input;
  const initial = first?.isRpc && first.properties.length === 0 ? ' = {}' : '';
  const parameters = parametersOf(operation).map(({ name, type }) => `${name}: ${type}${initial}`);
  return call(head, ...parameters, 'options: SoapCallOptions = {}');
}

function printRequest(method: string, operation: Operation, version: Client['version']): string[] {
  const { output, faults, action, addressingAction } = operation;
  const headers = operation.replyHeaders.map(({ name }) => name);
  const settings = object({
    action: action === undefined ? undefined : quoted(action),
    addressingAction: addressingAction && quoted(addressingAction),
    version: quoted(version),
    detail: oneOrMany(faults.map(({ name }) => name)),
    replyHeaders: oneOrMany(headers),
  }) as Exclude<Code, string>;
  settings.items.push('...options');
  const request = call(
    'this.client.soapRequest',
    'this.endpoint',
    oneOrMany(parametersOf(operation).map(({ sent }) => sent)) ?? 'undefined',
    output?.name ?? 'undefined',
    settings,
  );
  const body = output?.name ?? 'undefined';
  const reply = `Promise<SoapReply<${headers.length > 0 ? `${body}, ${headers.join(' | ')}` : body}>>`;
  // The type of `options` cannot tell the compiler which classes `replyHeaders` has.
  const cast = headers.length > 0 ? ` as ${reply}` : '';
  return [
    ...layOut(around('', signatureOf(`${method}: async `, operation), `: ${reply} =>`), '    '),
    ...layOut(around('', request, `${cast},`), '      '),
  ];
}

function printMethod(method: string, operation: Operation): string[] {
  const { output, givesElements } = operation;
  const names = parametersOf(operation).map(({ name }) => name);
  const request = call(`await this.withHeaders.${method}`, ...names, 'options');
  const type = givesElements ? 'XmlElement' : (output?.name ?? 'void');
  const first = givesElements ? `.${output!.properties[0].key}[0]` : '';
  return [
    ...docComment(operation.doc, '  '),
    ...layOut(around('', signatureOf(`async ${method}`, operation), `: Promise<${type}> {`), '  '),
    ...layOut(output ? around('return (', request, `).body${first};`) : around('', request, ';'), '    '),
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
