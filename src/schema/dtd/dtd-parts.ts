import { readExternal } from '../../dtd/read-external';
import type { ExternalRequest, ExternalResolver, ReadOptions, XmlInput } from '../../input/read-options';
import { resolveUri } from '../../xml/resolve-uri';
import type { Files } from '../libxml/virtual-files';

/** An external part of a DTD that the event core has read. */
export interface DtdPart {
  request: ExternalRequest;
  /** Its system identifier, resolved. */
  location: string;
  /** What libxml2 knows it by. */
  name: string;
  content: XmlInput;
  text: string;
}

const EXTERNAL_ID = /((?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+)("[^"]*"|'[^']*')/g;

/** Notes what a resolver gives to the event core, so that libxml2 can have the same and nothing more. */
export class DtdParts {
  readonly byLocation = new Map<string, DtdPart>();
  /** The first request that the resolver did not meet. */
  unread: ExternalRequest | undefined;
  private readonly requested: [ExternalRequest, DtdPart][] = [];

  constructor(private readonly options: ReadOptions) {}

  readonly resolve: ExternalResolver = (request) => {
    const content = this.options.resolveExternal?.(request);
    if (content === undefined || content === null) {
      this.unread ??= request;
      return undefined;
    }
    const location = resolveUri(request.systemId, request.base);
    const name = this.byLocation.get(location)?.name ?? `saxbind-part-${this.byLocation.size}`;
    const text = readExternal(request, { ...this.options, resolveExternal: () => content })!;
    const part = { request, location, name, content, text };
    this.byLocation.set(location, part);
    this.requested.push([request, part]);
    return content;
  };

  named(name: string | undefined): DtdPart | undefined {
    return [...this.byLocation.values()].find((part) => part.name === name);
  }

  files(): Files {
    return new Map(
      [...this.byLocation.values()].map(({ name, text, location }) => [name, this.withNames(text, location)]),
    );
  }

  /** Declarations with our names for their system identifiers, which libxml2 would resolve in its own way, or refuse. */
  withNames(declarations: string, base: string | undefined): string {
    return declarations.replace(EXTERNAL_ID, (whole, keyword: string, literal: string) => {
      const matches = this.requested.filter(([{ systemId }]) => systemId === literal.slice(1, -1));
      const [, part] = matches.find(([request]) => request.base === base) ?? matches[0] ?? [];
      return part ? `${keyword}${literal[0]}${part.name}${literal[0]}` : whole;
    });
  }
}
