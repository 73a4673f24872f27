import { isNCName, localOf } from '../../xml/names';
import { isElement } from '../../xml/nodes';
import { documentationOf } from '../source/documentation';
import { childrenOf, type Node, requiredToken, resolveName, tokenOf, tokensOf } from '../source/node';
import type { Element } from '../xsd/components';
import type { Reader } from '../xsd/reader';
import type { Definitions } from './definitions';

const VERSIONS = new Map<string, Service['version']>([
  ['http://schemas.xmlsoap.org/wsdl/soap/', '1.1'],
  ['http://schemas.xmlsoap.org/wsdl/soap12/', '1.2'],
]);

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
  input: Element[];
  output: Element | undefined;
  /** The header blocks of the request, and those of the reply. */
  headers: Element[];
  replyHeaders: Element[];
  faults: Element[];
}

/** Why an operation has no method. */
class Unmappable extends Error {
  constructor(
    readonly node: Node,
    message: string,
  ) {
    super(message);
  }
}

function soapChildren(node: Node | undefined, name: string): Node[] {
  return (node?.children ?? [])
    .filter(isElement)
    .filter(({ uri, local }) => local === name && VERSIONS.has(uri));
}

/** Reads the document/literal operations of some WSDLs, and reports the rest. */
export class ServiceReader {
  constructor(
    private readonly definitions: Definitions,
    private readonly reader: Reader,
  ) {}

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
      return this.attempt(`the binding ${requiredToken(binding, 'name')}`, () => this.service(binding, port));
    });
  }

  private service(binding: Node, port: Node | undefined): Service[] {
    const [soap] = soapChildren(binding, 'binding');
    if (!soap) throw new Unmappable(binding, 'it is not for SOAP');
    const portType = this.referenced('portType', binding, 'type');
    const operations = childrenOf(binding, 'operation').flatMap((node) =>
      this.attempt(`the operation ${requiredToken(node, 'name')}`, () => [
        this.operation(node, portType, tokenOf(soap, 'style')),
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

  private operation(bound: Node, portType: Node, defaultStyle: string | undefined): ServiceOperation {
    const name = requiredToken(bound, 'name');
    const [soap] = soapChildren(bound, 'operation');
    const style = (soap && tokenOf(soap, 'style')) ?? defaultStyle ?? 'document';
    if (style !== 'document') throw new Unmappable(bound, `its style is ${style}, not document`);
    const declared = declarationOf(bound, portType);
    if (childrenOf(declared, 'input', 'output')[0]?.local !== 'input')
      throw new Unmappable(declared, 'it does not start with a request');

    const [input, output] = ['input', 'output'].map((tag) =>
      this.message(childrenOf(declared, tag)[0], childrenOf(bound, tag)[0]),
    );
    if (output.body.length > 1) throw new Unmappable(declared, 'its reply has several parts in the body');
    return {
      name,
      doc: documentationOf(declared),
      action: soap && tokenOf(soap, 'soapAction'),
      input: input.body,
      output: output.body[0],
      headers: input.headers,
      replyHeaders: output.headers,
      faults: childrenOf(declared, 'fault').flatMap((fault) =>
        this.attempt(`a fault of ${name}`, () => this.partsOf(fault).map((part) => this.elementOf(part))),
      ),
    };
  }

  private message(
    declared: Node | undefined,
    bound: Node | undefined,
  ): Record<'body' | 'headers', Element[]> {
    if (!declared) return { body: [], headers: [] };
    const [body] = soapChildren(bound, 'body');
    if (body && tokenOf(body, 'use') === 'encoded') throw new Unmappable(body, 'it is encoded, not literal');
    const mime = bound?.children.filter(isElement).find(({ local }) => local === 'multipartRelated');
    if (mime) throw new Unmappable(mime, 'it has MIME attachments');

    const headers = soapChildren(bound, 'header').flatMap((header) =>
      this.attempt('a header', () =>
        this.partsOf(header).filter((part) => tokenOf(part, 'name') === tokenOf(header, 'part')),
      ),
    );
    const listed = body && tokensOf(body, 'parts');
    const parts = this.partsOf(declared).filter((part) =>
      listed ? listed.includes(requiredToken(part, 'name')) : !headers.includes(part),
    );
    return {
      body: parts.map((part) => this.elementOf(part)),
      headers: headers.flatMap((part) => this.attempt('a header', () => [this.elementOf(part)])),
    };
  }

  private partsOf(node: Node): Node[] {
    return childrenOf(this.referenced('message', node, 'message'), 'part');
  }

  private elementOf(part: Node): Element {
    const written = tokenOf(part, 'element');
    if (written === undefined)
      throw new Unmappable(part, `the part ${tokenOf(part, 'name')} names no element`);
    const { set } = this.reader;
    const name = resolveName(part, written);
    const named = (): Node[] =>
      set.all('element').filter((each) => tokenOf(each, 'name') === localOf(written));
    const declaration =
      (name && set.find('element', name)) ?? (named().length === 1 ? named()[0] : undefined);
    if (declaration) return this.reader.element(declaration);
    const problem = this.reader.references.undefinedName('element', written, name?.uri);
    if (!name || !isNCName(name.local)) throw new Unmappable(part, problem);
    this.reader.warnings.add(part, `${problem}; it takes any content`);
    return this.reader.undeclaredElement(name);
  }

  private referenced(tag: string, node: Node, attribute: string): Node {
    const found = this.definitions.find(tag, node, attribute);
    if (!found) throw new Unmappable(node, `the ${tag} ${tokenOf(node, attribute)} is not defined`);
    return found;
  }

  private attempt<T>(subject: string, read: () => T[]): T[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unmappable)) throw error;
      this.reader.warnings.add(error.node, `${subject} is left out: ${error.message}`);
      return [];
    }
  }
}

/** Operations of one name are told apart by the names of their inputs. */
function declarationOf(bound: Node, portType: Node): Node {
  const inputName = (node: Node): string | undefined =>
    childrenOf(node, 'input').map((at) => tokenOf(at, 'name'))[0];
  const named = childrenOf(portType, 'operation').filter(
    (each) => tokenOf(each, 'name') === tokenOf(bound, 'name'),
  );
  if (named.length === 0) throw new Unmappable(bound, 'its port type does not have it');
  return named.find((each) => inputName(each) === inputName(bound)) ?? named[0];
}
