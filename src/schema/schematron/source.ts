import { NCNAME_PATTERN } from '../../xml/names';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { FUNCTIONS_NAMESPACE } from '../../xpath/functions/library';
import { type Expr, type Scope, withVariable } from '../../xpath/syntax/expr';
import { parse } from '../../xpath/syntax/parser';
import { expand, parseSequenceType } from '../../xpath/syntax/type-parser';
import { prefixesAt } from '../../xpath/tree/namespaces';
import { attributeOf, type Node } from '../../xpath/tree/node';
import type { SequenceType } from '../../xpath/values/sequence-type';
import { at, needed, refuse, SCHEMATRON, wordOf, XSLT } from './rule-files';
import { withPosition } from './rule-position';

/** What a whole rule set declares. */
export interface Declared {
  readonly isXPath1: boolean;
  /** Those of its `ns` elements. */
  readonly prefixes: ReadonlyMap<string, string>;
  call(name: string, args: Expr[], from: Node): Expr | undefined;
}

/** The stylesheets that processors make of rules declare these, and published rules lean on that. */
const USUAL_PREFIXES = new Map([
  ['xs', XSD_NAMESPACE],
  ['xsd', XSD_NAMESPACE],
  ['xsl', XSLT],
  ['fn', FUNCTIONS_NAMESPACE],
]);
const PARAMETER = new RegExp(`\\$(${NCNAME_PATTERN})(?<![.-])`, 'g');

/** Reads the XPath in attributes, with the variables and parameters of one place in a rule set. */
export class Source {
  constructor(
    private readonly declared: Declared,
    private readonly variable: Scope['variable'],
    /** Those of an abstract pattern, which are replaced as text. */
    private readonly parameters?: ReadonlyMap<string, string>,
    readonly frame = { slots: 0 },
  ) {}

  get isXPath1(): boolean {
    return this.declared.isXPath1;
  }

  /** The same names, for a rule or a value that has slots of its own. */
  apart(): Source {
    return new Source(this.declared, this.variable, this.parameters);
  }

  /** With one more variable, which an element declares. */
  with(element: Node, value: Expr): Source {
    const { variable } = withVariable(this.scopeAt(element), this.nameOf(element), value);
    return new Source(this.declared, variable, this.parameters, this.frame);
  }

  fill(text: string): string {
    const { parameters } = this;
    return parameters
      ? text.replace(PARAMETER, (whole, name: string) => parameters.get(name) ?? whole)
      : text;
  }

  nameOf(element: Node): string {
    return at(element, 'the name', () => expand(this.fill(needed(element, 'name')), this.scopeAt(element)));
  }

  expression(element: Node, attribute: string): Expr {
    const text =
      attributeOf(element, attribute) ??
      refuse(element, `<${element.name.text}> needs the attribute ${attribute}`);
    const id = wordOf(element, 'id');
    return at(element, `the ${attribute}${id ? ` of ${id}` : ''}`, () =>
      withPosition(parse(this.fill(text), this.scopeAt(element))),
    );
  }

  /** What `as` says. */
  typeOf(element: Node): SequenceType | undefined {
    const text = attributeOf(element, 'as');
    return text === undefined
      ? undefined
      : at(element, 'the type', () => parseSequenceType(text, this.scopeAt(element)));
  }

  scopeAt(element: Node): Scope {
    const { declared } = this;
    // Processors turn rules into XSLT, where `ns` and xmlns both count. Each language's own way comes first.
    const uriOf = (prefix: string): string | undefined =>
      (element.name.uri === SCHEMATRON ? declared.prefixes.get(prefix) : undefined) ??
      prefixesAt(element).get(prefix) ??
      declared.prefixes.get(prefix) ??
      USUAL_PREFIXES.get(prefix);
    const call: Scope['call'] = (name, args) => declared.call(name, args, element);
    return { isXPath1: declared.isXPath1, frame: this.frame, variable: this.variable, uriOf, call };
  }
}
