import { splitExpandedName } from '../../xml/names';
import type { Compiler } from '../../xpath/compile/compiler';
import { FUNCTIONS_NAMESPACE } from '../../xpath/functions/library';
import { call, type Expr, expr } from '../../xpath/syntax/expr';
import type { Node } from '../../xpath/tree/node';
import { readAtOnce, READS_FILES } from './documents';
import { UserFunction } from './functions';
import { valueOfVariable } from './instructions';
import { Keys } from './keys';
import { needed, refuse, type RuleFiles, tagOf } from './rule-files';
import { type Declared, Source } from './source';

export const isVariable = (element: Node): boolean =>
  ['let', 'xsl:variable', 'xsl:param'].includes(tagOf(element));

/** A variable of a schema, a phase or a pattern. It is parsed when first named, so the order of these does not matter. */
class Global {
  private parsed: Expr | 'begun' | undefined;

  constructor(
    readonly element: Node,
    private readonly source: Source,
  ) {}

  get value(): Expr {
    if (this.parsed === 'begun')
      refuse(this.element, `the variable $${needed(this.element, 'name')} depends on itself`);
    if (this.parsed) return this.parsed;
    this.parsed = 'begun';
    return (this.parsed = expr('global', valueOfVariable(this.element, this.source.apart())));
  }
}

/** The prefixes, variables, functions and keys that hold for a whole rule set. */
export class Declarations implements Declared {
  readonly isXPath1: boolean;
  readonly prefixes: ReadonlyMap<string, string>;
  private readonly source = new Source(this, (name) => this.variable(name));
  private readonly ofSchema: Map<string, Global>;
  private readonly ofPhase: Map<string, Global>;
  private readonly ofPatterns: Map<string, Global>[] = [];
  /** Those that are parsed even if nothing uses them. */
  private readonly active: Global[];
  private readonly functions = new Map<string, UserFunction>();
  private readonly keys: Keys;

  constructor(
    inSchema: Node[],
    inPhase: Node[],
    private readonly files: RuleFiles,
    private readonly compiler: Compiler,
  ) {
    const all = (tag: string): Node[] => inSchema.filter((element) => tagOf(element) === tag);
    this.isXPath1 = compiler.isXPath1;
    this.prefixes = new Map(all('ns').map((ns) => [needed(ns, 'prefix'), needed(ns, 'uri')]));
    this.ofSchema = globalsIn(inSchema, this.source);
    this.ofPhase = globalsIn(inPhase, this.source);
    this.active = [...this.ofSchema.values(), ...this.ofPhase.values()];
    this.keys = new Keys(all('xsl:key'), this.source);
    for (const element of all('xsl:function')) {
      const declared = new UserFunction(element, this.source);
      if (this.functions.has(declared.name))
        refuse(element, `the function ${needed(element, 'name')} is declared twice`);
      this.functions.set(declared.name, declared);
    }
  }

  /** Declares the variables of a pattern, and gives what reads its rules. */
  addPattern(
    content: Node[],
    parameters: ReadonlyMap<string, string> | undefined,
    isActive: boolean,
  ): Source {
    const source: Source = new Source(
      this,
      (name) => own.get(name)?.value ?? this.variable(name),
      parameters,
    );
    const own = globalsIn(content, source, this.ofSchema);
    this.ofPatterns.push(own);
    if (isActive) this.active.push(...own.values());
    return source;
  }

  /** Once all patterns are added. */
  compile(): void {
    for (const { value } of this.active) this.compiler.value(value);
    for (const declared of this.functions.values()) declared.compile(this.compiler);
    this.keys.compile(this.compiler);
  }

  call(name: string, args: Expr[], from: Node): Expr | undefined {
    const declared = this.functions.get(`${name}#${args.length}`);
    if (declared) return call(declared, ...args);
    const { uri, local } = splitExpandedName(name);
    if (uri !== '' && uri !== FUNCTIONS_NAMESPACE) return undefined;
    if (local === 'key') return this.keys.function(this.source.scopeAt(from))(local, args);
    return READS_FILES.includes(local) ? readAtOnce(local, args, from, this.files, this.compiler) : undefined;
  }

  /** Processors that use XSLT make the variables of a pattern global, and published rules lean on that. */
  private variable(name: string): Expr | undefined {
    const shared = this.ofPhase.get(name) ?? this.ofSchema.get(name);
    const [first, second] = shared ? [shared] : this.ofPatterns.flatMap((own) => own.get(name) ?? []);
    if (second)
      refuse(second.element, `the variable $${name} is declared in two patterns, and used outside them`);
    return first?.value;
  }
}

function globalsIn(elements: Node[], source: Source, outer?: Map<string, Global>): Map<string, Global> {
  const globals = new Map<string, Global>();
  for (const element of elements.filter(isVariable)) {
    const name = source.nameOf(element);
    if (globals.has(name) || outer?.has(name))
      refuse(element, `the variable $${needed(element, 'name')} is declared twice`);
    globals.set(name, new Global(element, source));
  }
  return globals;
}
