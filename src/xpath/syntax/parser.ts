// https://www.w3.org/TR/xpath20/#nt-bnf, of which XPath 1.0 is a part, except that its comparisons form chains.
import { expandedName } from '../../xml/names';
import { fail } from '../failure';
import { builtInCall } from '../functions/library';
import { binary, casting, instanceOf, signed, treatAs } from '../functions/operators';
import { ANY_NODE, AXES, type Axis } from '../tree/axes';
import { Decimal } from '../values/decimal';
import { EMPTY } from '../values/item';
import { type Expr, expr, literal, type Scope, withVariable } from './expr';
import { below, path, some, step } from './rewrite';
import { expand, resolveName, TypeParser } from './type-parser';

/** From the loosest to the tightest. */
const OPERATORS = [
  'or',
  'and',
  '= != eq ne lt le gt ge is << >>',
  '< <= > >=',
  'to',
  '+ -',
  '* div idiv mod',
  '| union',
  'intersect except',
];
const LEVELS = new Map(
  OPERATORS.flatMap((line, level) => line.split(' ').map((text) => [text, level] as const)),
);
const isComparison = (level: number | undefined): boolean => level === 2 || level === 3;

export function parse(source: string, scope: Scope): Expr {
  return new Parser(source, scope).whole((parser) => parser.sequence());
}

class Parser extends TypeParser {
  sequence(): Expr {
    const operands = this.list();
    return operands.length === 1 ? operands[0] : { kind: 'sequence', operands };
  }

  private list(): Expr[] {
    const operands = [this.single()];
    while (this.takes(',')) operands.push(this.single());
    return operands;
  }

  private single(): Expr {
    for (const kind of ['for', 'some', 'every'] as const)
      if (this.sees(kind, '$') && this.next()) return this.loop(kind);
    if (!this.takes('if', '(')) return this.operators(0);
    const condition = this.closedBy(')');
    this.expect('then');
    const yes = this.single();
    this.expect('else');
    return expr('if', condition, yes, this.single());
  }

  private closedBy(end: string): Expr {
    const inner = this.sequence();
    this.expect(end);
    return inner;
  }

  private loop(kind: 'for' | 'some' | 'every'): Expr {
    const { scope } = this;
    this.expect('$');
    const name = expand(this.name(), scope);
    this.expect('in');
    const list = this.single();
    const slot = scope.frame.slots++;
    this.scope = withVariable(scope, name, { kind: 'bound', slot, operands: [] });
    const goesOn = this.takes(',');
    if (!goesOn) this.expect(kind === 'for' ? 'return' : 'satisfies');
    const body = goesOn ? this.loop(kind) : this.single();
    this.scope = scope;
    return kind === 'some' ? some(slot, list, body, scope.isXPath1) : { kind, slot, operands: [list, body] };
  }

  private operators(loosest: number): Expr {
    let left = this.typed();
    for (let level; (level = LEVELS.get(this.peek().text) ?? -1) >= loosest;) {
      const { text } = this.next();
      const isAlone = text === 'to' || (isComparison(level) && !this.scope.isXPath1);
      left = binary(text, left, this.operators(isAlone && level === 2 ? 4 : level + 1));
      const following = LEVELS.get(this.peek().text);
      if (isAlone && (following === level || (isComparison(level) && isComparison(following))))
        this.unexpected('a bracket');
    }
    return left;
  }

  private typed(): Expr {
    let value = this.unary();
    for (const word of ['cast', 'castable'] as const)
      if (this.takes(word, 'as'))
        value = casting(word, value, this.atomicType(), this.takes('?'), this.scope);
    if (this.takes('treat', 'as')) value = treatAs(value, this.sequenceType());
    return this.takes('instance', 'of') ? instanceOf(value, this.sequenceType()) : value;
  }

  private unary(): Expr {
    if (this.sees('-') || this.sees('+')) return signed(this.next().text, this.unary());
    if (this.takes('//')) return this.steps(below(expr('root'), this.step()));
    if (!this.takes('/')) return this.steps(this.step());
    const { kind, text } = this.peek();
    const isAlone = kind === 'end' || (kind === 'symbol' && !['@', '.', '..', '(', '$'].includes(text));
    return isAlone ? expr('root') : this.steps(path(expr('root'), this.step()));
  }

  private steps(left: Expr): Expr {
    for (;;) {
      if (this.takes('/')) left = path(left, this.step());
      else if (this.takes('//')) left = below(left, this.step());
      else return left;
    }
  }

  private step(): Expr {
    if (this.takes('..')) return step('parent', ANY_NODE, ...this.predicates());
    const axis = this.axis();
    if (!axis)
      return [this.primary(), ...this.predicates()].reduce((base, next) => expr('filter', base, next));
    const principal = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
    return step(axis, this.seesKindTest() ? this.kindTest() : this.nameTest(principal), ...this.predicates());
  }

  private axis(): Axis | undefined {
    if (this.takes('@') || this.sees('attribute', '(')) return 'attribute';
    const { kind, text } = this.peek();
    if (kind !== 'name') return undefined;
    if (this.takes(text, '::'))
      return Object.hasOwn(AXES, text) ? (text as Axis) : fail(`${text} is not an axis`);
    return this.peek(1).text !== '(' || this.seesKindTest() ? 'child' : undefined;
  }

  private predicates(): Expr[] {
    const predicates: Expr[] = [];
    while (this.takes('[')) predicates.push(this.closedBy(']'));
    return predicates;
  }

  private primary(): Expr {
    const { kind, text, start } = this.peek();
    if (kind === 'string') return literal(this.string());
    if (kind === 'name') return this.call();
    if (this.takes('.')) return expr('context');
    if (this.takes('(')) return this.takes(')') ? literal(EMPTY) : this.closedBy(')');
    if (this.takes('$')) {
      const name = this.name();
      return this.scope.variable(expand(name, this.scope)) ?? fail(`the variable $${name} is not declared`);
    }
    if (kind !== 'number') this.unexpected('a value');
    this.next();
    const touches = this.peek().start === start + text.length && /^[a-z]/i.test(this.peek().text);
    if (touches && !this.scope.isXPath1) this.unexpected('a space');
    return literal(
      /e/i.test(text) ? Number(text) : text.includes('.') ? Decimal.parse(text) : Decimal.parse(text).units,
    );
  }

  private call(): Expr {
    const name = resolveName(this.name(), this.scope);
    this.expect('(');
    const args = this.sees(')') ? [] : this.list();
    this.expect(')');
    return (
      this.scope.call(expandedName(name.uri, name.local), args) ??
      builtInCall(name, args, this.scope) ??
      fail(`the function ${name.text}() is unknown, or not supported`)
    );
  }
}
