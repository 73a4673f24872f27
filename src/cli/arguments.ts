import { parseArgs } from 'node:util';
import { UsageError } from './usage-error';

export interface Flag {
  help: string;
  /** What its value is called, or the values that it may have. A switch has none. */
  value?: string | readonly string[];
  short?: string;
  repeats?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

export function valueName({ value = '' }: Flag): string {
  return typeof value === 'string' ? value : value.join('|');
}

/** The checked arguments of one command. */
export class Arguments {
  readonly files: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(
    args: string[],
    private readonly flags: Flags,
  ) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
      ]),
    );
    // Not strict, so that the messages are ours.
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.files.push(token.value);
      if (token.kind !== 'option') continue;
      if (!Object.hasOwn(flags, token.name))
        throw new UsageError(`${token.rawName} is not an option${this.guess(token.name)}`);
      const isNextFlag = !token.inlineValue && /^-./.test(token.value ?? '');
      this.add(token.name, isNextFlag ? undefined : token.value);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** For a flag with a list of values, `T` may be their union. */
  one<T extends string = string>(name: string): T | undefined {
    return this.all(name)[0] as T | undefined;
  }

  all(name: string): string[] {
    return this.values.get(name) ?? [];
  }

  /** The values of a flag that takes `KEY=VALUE`. A key may be a URL with an `=` of its own. */
  pairs(name: string): Record<string, string> {
    return Object.fromEntries(
      this.all(name).map((pair) => {
        const parts = /^(.+)=(.+)$/s.exec(pair);
        if (!parts) throw new UsageError(`--${name} takes ${valueName(this.flags[name])}, not "${pair}"`);
        return parts.slice(1);
      }),
    );
  }

  private add(name: string, value: string | undefined): void {
    const flag = this.flags[name];
    if (!flag.value && value !== undefined) throw new UsageError(`--${name} takes no value`);
    if (flag.value && !value) throw new UsageError(`--${name} needs a value: ${valueName(flag)}`);
    if (typeof flag.value === 'object' && !flag.value.includes(value!))
      throw new UsageError(`--${name} takes ${flag.value.join(' or ')}, not "${value}"`);
    if (flag.value && !flag.repeats && this.has(name)) throw new UsageError(`--${name} is given twice`);
    this.values.set(name, [...this.all(name), value ?? '']);
  }

  private guess(name: string): string {
    const near = Object.keys(this.flags).find(
      (known) => name.length > 2 && (known.includes(name) || name.includes(known)),
    );
    return near ? `; did you mean --${near}?` : '';
  }
}
