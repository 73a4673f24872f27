// WSDL 1.1 in the document and literal style of the WS-I Basic Profile.
import { element } from '../encode/builder/node-helpers';
import { render } from '../encode/render';
import type { ClassPlan } from '../metadata/plan';
import type { XmlElement } from '../xml/nodes';
import { type ContractWarning, Description, type Usage } from './describe';
import { UniqueNames } from './names';
import { SchemaPrinter } from './schema-printer';

export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
const BINDINGS = { soap: '', soap12: '12' };

export interface WsdlOperation {
  /** The name of its method. */
  key: string;
  action: string | undefined;
  request: ClassPlan | undefined;
  reply: ClassPlan | undefined;
  headers: ClassPlan[];
  faults: ClassPlan[];
}

const wsdl = (
  tag: string,
  attributes: Record<string, string | undefined>,
  ...children: unknown[]
): XmlElement => element(`wsdl:${tag}`, attributes, children);

/** The WSDL of a service, as text for an address. Its schemas are inside it, so that it is one file. */
export function describeService(
  title: string,
  operations: WsdlOperation[],
  usage: Usage,
): { write: (address: string) => string; warnings: ContractWarning[] } {
  const roots = operations.flatMap(({ request, reply, headers, faults }) =>
    [request ?? [], reply ?? [], headers, faults].flat(),
  );
  const description = Description.of(roots, usage);
  const printer = new SchemaPrinter(description);
  const names = new UniqueNames();
  const name = names.claim(title, 'service');
  const messages: XmlElement[] = [];
  const localOf = (plan: ClassPlan): string => plan.root!.name.local;
  const message = (wish: string, plan: ClassPlan | undefined, part: string): string => {
    const own = names.claim(wish, 'message');
    const type = plan && printer.qualified({ uri: plan.root!.name.uri ?? '', local: localOf(plan) });
    messages.push(wsdl('message', { name: own }, type && wsdl('part', { name: part, element: type })));
    return `tns:${own}`;
  };
  const shared = new Map<string, Map<ClassPlan, string>>([
    ['Header', new Map()],
    ['Fault', new Map()],
  ]);
  const sharedMessage = (kind: string, plan: ClassPlan): string => {
    const known = shared.get(kind)!;
    return (
      known.get(plan) ??
      known
        .set(plan, message(localOf(plan) + kind, plan, kind === 'Fault' ? 'fault' : localOf(plan)))
        .get(plan)!
    );
  };
  const takers = new Map<string, number>();
  for (const { request } of operations)
    if (request) takers.set(localOf(request), (takers.get(localOf(request)) ?? 0) + 1);

  const described = operations.map(({ key, action = '', request, reply, headers, faults }) => {
    // Tools unwrap the parameters of an operation that is named as its element.
    const own = names.claim(
      request && takers.get(localOf(request)) === 1 ? localOf(request) : key,
      'operation',
    );
    const named = [...new Set(faults)].map((plan) => ({
      name: names.claim(localOf(plan), `fault of ${own}`),
      plan,
    }));
    const abstract = wsdl(
      'operation',
      { name: own },
      wsdl('input', { message: message(`${own}Input`, request, 'parameters') }),
      reply && wsdl('output', { message: message(`${own}Output`, reply, 'parameters') }),
      named.map((fault) => wsdl('fault', { name: fault.name, message: sharedMessage('Fault', fault.plan) })),
    );
    const bound = (soap: string): XmlElement => {
      const literal = (tag: string, attributes = {}): XmlElement =>
        element(`${soap}:${tag}`, { ...attributes, use: 'literal' });
      const blocks = [...new Set(headers)].map((plan) =>
        literal('header', { message: sharedMessage('Header', plan), part: localOf(plan) }),
      );
      return wsdl(
        'operation',
        { name: own },
        element(`${soap}:operation`, { soapAction: action, style: 'document' }),
        wsdl('input', {}, literal('body'), blocks),
        reply && wsdl('output', {}, literal('body')),
        named.map((fault) => wsdl('fault', { name: fault.name }, literal('fault', { name: fault.name }))),
      );
    };
    return { abstract, bound };
  });
  const bindings = Object.entries(BINDINGS).map(([soap, suffix]) =>
    wsdl(
      'binding',
      { name: `${name}Soap${suffix}`, type: `tns:${name}` },
      element(`${soap}:binding`, { style: 'document', transport: 'http://schemas.xmlsoap.org/soap/http' }),
      described.map(({ bound }) => bound(soap)),
    ),
  );

  // It is that of the first schema, which has the prefix tns too.
  const namespace = roots[0]?.root!.name.uri || `urn:${encodeURIComponent(name)}`;
  const declarations = {
    'xmlns:wsdl': WSDL,
    'xmlns:soap': `${WSDL}soap/`,
    'xmlns:soap12': `${WSDL}soap12/`,
    'xmlns:tns': namespace,
    ...printer.declarations,
  };
  const types = wsdl('types', {}, [...printer.schemas().values()]);
  const portType = wsdl(
    'portType',
    { name },
    described.map(({ abstract }) => abstract),
  );
  const write = (location: string): string => {
    const ports = Object.entries(BINDINGS).map(([soap, suffix]) =>
      wsdl(
        'port',
        { name: name + suffix, binding: `tns:${name}Soap${suffix}` },
        element(`${soap}:address`, { location }),
      ),
    );
    const parts = [types, messages, portType, bindings, wsdl('service', { name }, ports)];
    return render(wsdl('definitions', { ...declarations, name, targetNamespace: namespace }, parts), {
      indent: 2,
    });
  };
  for (const { target, root } of roots)
    if (!root!.name.uri)
      description.warn(
        target.name,
        'has no namespace, which the clients of PHP and node-soap cannot work with',
      );
  return { write, warnings: [...description.warnings.values()] };
}
