import { XPathLimit } from '../../xpath/failure';
import type { Compiler } from '../../xpath/compile/compiler';
import type { Evaluate } from '../../xpath/run';
import type { Callee } from '../../xpath/syntax/expr';
import type { Node } from '../../xpath/tree/node';
import { convert, type SequenceType } from '../../xpath/values/sequence-type';
import { contentOf, converted, instructions } from './instructions';
import { needed, tagOf } from './rule-files';
import type { Source } from './source';

/** What a call costs, in steps. */
const CALL_STEPS = 20;

/** An `xsl:function`. It can be called before its body is compiled, so that functions may call each other. */
export class UserFunction implements Callee {
  readonly gives = 'any';
  readonly varies = true;
  readonly name: string;
  private readonly parameters: Node[];
  private readonly types: (SequenceType | undefined)[];
  private body!: Evaluate;

  constructor(
    private readonly element: Node,
    private readonly source: Source,
  ) {
    this.parameters = contentOf(element).filter((part) => tagOf(part) === 'xsl:param');
    this.types = this.parameters.map((parameter) => source.typeOf(parameter));
    this.name = `${source.nameOf(element)}#${this.parameters.length}`;
  }

  compile(compiler: Compiler): void {
    const { element, parameters } = this;
    let source = this.source.apart();
    for (const parameter of parameters)
      source = source.with(parameter, { kind: 'bound', slot: source.frame.slots++, operands: [] });
    const content = contentOf(element).filter((part) => !parameters.includes(part));
    this.body = compiler.value(converted(instructions(content, source), element, source));
  }

  bind(args: Evaluate[]): Evaluate {
    const { types } = this;
    return (item, run) => {
      run.spend(CALL_STEPS);
      const values = args.map((arg, i) =>
        types[i] ? convert(arg(item, run), types[i], run) : arg(item, run),
      );
      try {
        return run.apart(this.body, undefined, values);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        throw new XPathLimit(`the calls of ${needed(this.element, 'name')}() are nested too deeply`);
      }
    };
  }
}
