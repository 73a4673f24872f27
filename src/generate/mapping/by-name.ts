import type { QName } from '../../converters/qname';
import { XmlError } from '../../errors/xml-error';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { keyOf } from '../source/node';

/** What an option says of the schema's names. Each of its keys must name something, in one namespace. */
export class ByName<T> {
  private readonly values: Map<string, T>;
  private readonly matched = new Map<string, Set<string>>();

  constructor(
    /** The option and its flag, for messages. */
    private readonly option: string,
    given: Readonly<Record<string, string>> = {},
    read: (text: string, refuse: (problem: string) => never) => T,
  ) {
    this.values = new Map(
      Object.entries(given).map(([key, text]) => [
        key,
        read(String(text), (problem) => this.refuse(key, problem)),
      ]),
    );
  }

  find(name: QName | undefined): T | undefined {
    if (!name || this.values.size === 0) return undefined;
    const short = name.uri === XSD_NAMESPACE ? [`xs:${name.local}`, `xsd:${name.local}`] : [name.local];
    const key = [keyOf(name), ...short].find((each) => this.values.has(each));
    if (key === undefined) return undefined;
    this.matched.set(key, (this.matched.get(key) ?? new Set()).add(keyOf(name)));
    return this.values.get(key);
  }

  /** `what` says what a key should have named. */
  checkAllUsed(what: string): void {
    for (const key of this.values.keys()) {
      const names = [...(this.matched.get(key) ?? [])];
      if (names.length === 0)
        this.refuse(key, `no ${what} has that name; write local, {uri}local or xs:local`);
      if (names.length > 1) this.refuse(key, `it is ambiguous; write one of ${names.join(', ')}`);
    }
  }

  private refuse(key: string, problem: string): never {
    throw new XmlError(`${this.option} has ${key}, but ${problem}.`);
  }
}
