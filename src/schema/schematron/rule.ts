import type { Compiler } from '../../xpath/compile/compiler';
import { type Alternative, compilePattern } from '../../xpath/compile/match-pattern';
import type { Evaluate } from '../../xpath/run';
import { attributeOf, type Node } from '../../xpath/tree/node';
import { normalizeSpace } from '../../xpath/values/cast';
import type { Severity } from '../options';
import { isVariable } from './declarations';
import { withLocal } from './instructions';
import { compileMessage } from './message';
import { at, needed, refuse, type RuleFiles, tagOf, unsupported, wordOf } from './rule-files';
import type { Source } from './source';

/** An `assert` or a `report`. */
export interface Assertion {
  readonly id: string | undefined;
  readonly isWarning: boolean;
  /** The value of the test that makes an issue. */
  readonly firesOn: boolean;
  readonly test: Evaluate<boolean>;
  readonly testText: string;
  readonly message: Evaluate<string>;
}

export interface Rule {
  readonly context: Alternative[];
  readonly contextText: string;
  readonly assertions: Assertion[];
}

/** What the rules of one set share. */
export interface Surroundings {
  readonly files: RuleFiles;
  readonly compiler: Compiler;
  readonly severity: ReadonlyMap<string, Severity>;
  readonly diagnostics: ReadonlyMap<string, Node>;
  abstractRule(id: string): Node | undefined;
}

export function compileRule(rule: Node, outer: Source, around: Surroundings): Rule {
  const { files, compiler } = around;
  if (attributeOf(rule, 'visit-each') !== undefined)
    refuse(rule, 'the attribute visit-each is not supported');
  let source = outer.apart();
  const pattern = source.expression(rule, 'context');
  const context = at(rule, 'the context', () => compilePattern(pattern, compiler));
  const assertions: Assertion[] = [];

  /** `rules` are the one that is read, and those that extend it. */
  function read(rules: Node[]): void {
    const names = new Set<string>();
    for (const part of files.children(rules[0])) {
      const tag = tagOf(part);
      if (isVariable(part)) {
        if (names.has(source.nameOf(part)))
          refuse(part, `the variable $${needed(part, 'name')} is declared twice`);
        names.add(source.nameOf(part));
        source = withLocal(part, source);
      } else if (tag === 'extends') {
        const id = needed(part, 'rule');
        const extended = around.abstractRule(id) ?? refuse(part, `no abstract rule has the id ${id}`);
        read(rules.includes(extended) ? refuse(part, `the rule ${id} extends itself`) : [extended, ...rules]);
      } else if (tag === 'assert' || tag === 'report') {
        const severity =
          around.severity.get(wordOf(part, 'id') ?? '') ?? severityOf([part, ...rules], source);
        if (severity !== 'off')
          assertions.push(compileAssertion(part, severity === 'warning', source, around));
      } else unsupported(part);
    }
  }

  read([rule]);
  return { context, contextText: normalizeSpace(source.fill(needed(rule, 'context'))), assertions };
}

/** The innermost element that has a flag or a role decides. */
function severityOf(elements: Node[], source: Source): Severity {
  const words = elements.map((element) => ['flag', 'role'].flatMap((name) => wordOf(element, name) || []));
  const decisive = words.find((found) => found.length > 0) ?? [];
  return decisive.some((word) => /^(?:warn|warning|info|information)$/i.test(source.fill(word)))
    ? 'warning'
    : 'error';
}

function compileAssertion(
  element: Node,
  isWarning: boolean,
  source: Source,
  around: Surroundings,
): Assertion {
  const { compiler } = around;
  const test = source.expression(element, 'test');
  const diagnostics = (wordOf(element, 'diagnostics')?.split(/\s+/) ?? [])
    .filter(Boolean)
    .map((id) => around.diagnostics.get(id) ?? refuse(element, `no diagnostic has the id ${id}`));
  return {
    id: wordOf(element, 'id') || undefined,
    isWarning,
    firesOn: tagOf(element) === 'report',
    test: at(element, 'the test', () => compiler.condition(test)),
    testText: normalizeSpace(source.fill(needed(element, 'test'))),
    message: compileMessage([element, ...diagnostics], source, compiler),
  };
}
