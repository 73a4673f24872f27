import { append } from '../../xml/append';
import { documentationOf } from '../source/documentation';
import { childrenOf, type Node, requiredToken, tokenOf } from '../source/node';
import type { Reader } from '../xsd/reader';
import { addressingActionOf } from './addressing-action';
import type { Definitions } from './definitions';
import { type Message, MessageReader } from './read-messages';
import { soapChildren, VERSIONS } from './soap-binding';
import { attempt, Unmappable } from './unmappable';

/** A SOAP binding, with the address of its first port. */
export interface Service {
  name: string;
  doc: string[];
  address: string | undefined;
  version: '1.1' | '1.2';
  operations: ServiceOperation[];
}

export interface ServiceOperation {
  name: string;
  doc: string[];
  action: string | undefined;
  addressingAction: string | undefined;
  input: Message;
  output: Message;
  faults: Message[];
}

/** Reads the SOAP operations of some WSDLs, and reports the rest. */
export class ServiceReader {
  private readonly messages: MessageReader;

  constructor(
    private readonly definitions: Definitions,
    private readonly reader: Reader,
  ) {
    this.messages = new MessageReader(definitions, reader);
  }

  services(): Service[] {
    const { definitions } = this;
    const ports = definitions.all('service').flatMap((service) => childrenOf(service, 'port'));
    const bindings = definitions.all('binding');
    for (const portType of definitions.all('portType')) {
      if (!bindings.some((binding) => definitions.find('portType', binding, 'type') === portType))
        this.reader.warnings.add(
          portType,
          `${tokenOf(portType, 'name')} has no binding, so it has no client`,
        );
    }
    return bindings.flatMap((binding) => {
      const port = ports.find((each) => definitions.find('binding', each, 'binding') === binding);
      return attempt(this.reader.warnings, `the binding ${requiredToken(binding, 'name')}`, () =>
        this.service(binding, port),
      );
    });
  }

  private service(binding: Node, port: Node | undefined): Service[] {
    const [soap] = soapChildren(binding, 'binding');
    if (!soap) throw new Unmappable(binding, 'it is not for SOAP');
    const portType = this.definitions.referenced('portType', binding, 'type');
    const declared = new Map<string | undefined, Node[]>();
    for (const node of childrenOf(portType, 'operation')) append(declared, tokenOf(node, 'name'), node);
    const operations = childrenOf(binding, 'operation').flatMap((node) =>
      attempt(this.reader.warnings, `the operation ${requiredToken(node, 'name')}`, () => [
        this.operation(
          node,
          declarationOf(node, declared.get(tokenOf(node, 'name'))),
          tokenOf(soap, 'style'),
        ),
      ]),
    );
    const [address] = soapChildren(port, 'address');
    const isOnlyPort = port && childrenOf(port.parent, 'port').length === 1;
    const service = {
      name: requiredToken(isOnlyPort ? port.parent! : (port ?? binding), 'name'),
      doc: [...new Set([port?.parent, portType].flatMap((node) => (node ? documentationOf(node) : [])))],
      address: address && tokenOf(address, 'location'),
      version: VERSIONS.get(soap.uri)!,
      operations,
    };
    return operations.length > 0 ? [service] : [];
  }

  private operation(bound: Node, declared: Node, defaultStyle: string | undefined): ServiceOperation {
    const name = requiredToken(bound, 'name');
    const [soap] = soapChildren(bound, 'operation');
    const style = (soap && tokenOf(soap, 'style')) ?? defaultStyle ?? 'document';
    if (style !== 'document' && style !== 'rpc')
      throw new Unmappable(bound, `its style is ${style}, not document or rpc`);
    if (childrenOf(declared, 'input', 'output')[0]?.local !== 'input')
      throw new Unmappable(declared, 'it does not start with a request');

    const [input, output] = ['input', 'output'].map((tag) =>
      this.messages.message(name, style === 'rpc', childrenOf(declared, tag)[0], childrenOf(bound, tag)[0]),
    );
    const faults = childrenOf(declared, 'fault').flatMap((fault) => {
      const own = childrenOf(bound, 'fault').find((each) => tokenOf(each, 'name') === tokenOf(fault, 'name'));
      return attempt(this.reader.warnings, `a fault of ${name}`, () => [this.messages.fault(fault, own)]);
    });
    const action = soap && tokenOf(soap, 'soapAction');
    const addressingAction = action ? undefined : addressingActionOf(declared, bound.parent!);
    return { name, doc: documentationOf(declared), action, addressingAction, input, output, faults };
  }
}

/** Operations of one name are told apart by the names of their inputs. */
function declarationOf(bound: Node, named: Node[] = []): Node {
  const inputName = (node: Node): string | undefined =>
    childrenOf(node, 'input').map((at) => tokenOf(at, 'name'))[0];
  if (named.length === 0) throw new Unmappable(bound, 'its port type does not have it');
  return named.find((each) => inputName(each) === inputName(bound)) ?? named[0];
}
