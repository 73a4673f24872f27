import { Compiler } from '../../xpath/compile/compiler';
import { attributeOf, type Node } from '../../xpath/tree/node';
import type { Severity } from '../options';
import { Declarations, isVariable } from './declarations';
import { compileRule, type Rule } from './rule';
import { needed, refuse, type RuleFiles, SCHEMATRON, tagOf, unsupported, wordOf } from './rule-files';

/** A Schematron schema, ready to run. */
export interface RuleSet {
  readonly compiler: Compiler;
  /** The rules of each active pattern. */
  readonly patterns: Rule[][];
  /** The ids of all its phases and assertions, active or not. */
  readonly phases: string[];
  readonly ids: string[];
}

const IN_SCHEMA = ['ns', 'phase', 'pattern', 'diagnostics', 'properties', 'xsl:function', 'xsl:key'];

const isAbstract = (element: Node): boolean => wordOf(element, 'abstract') === 'true';
const only = (tag: string, elements: Node[]): Node[] => elements.filter((element) => tagOf(element) === tag);
const withId = (id: string, elements: Node[]): Node | undefined =>
  elements.find((element) => wordOf(element, 'id') === id);

export function compileRuleSet(
  schema: Node,
  files: RuleFiles,
  wanted: string | undefined,
  severity: ReadonlyMap<string, Severity>,
): RuleSet {
  if (tagOf(schema) !== 'schema')
    refuse(schema, `the root is not a <schema> in the namespace of ISO Schematron, ${SCHEMATRON}`);
  const compiler = new Compiler(isXPath1(schema));
  const inside = (element: Node, tags: string[]): Node[] =>
    files
      .children(element)
      .map((child) => (tags.includes(tagOf(child)) || isVariable(child) ? child : unsupported(child)));
  const top = inside(schema, IN_SCHEMA);
  const [phases, patterns] = [only('phase', top), only('pattern', top)];

  const phase = phaseOf(schema, phases, wanted);
  const inPhase = phase ? inside(phase, ['active']) : [];
  const active = only('active', inPhase).map(
    (each) =>
      withId(needed(each, 'pattern'), patterns) ??
      refuse(each, `no pattern has the id ${needed(each, 'pattern')}`),
  );
  const declarations = new Declarations(top, inPhase, files, compiler);
  const instances = patterns
    .filter((pattern) => !isAbstract(pattern))
    .map((pattern) => {
      const isActive = !phase || active.includes(pattern);
      const id = wordOf(pattern, 'is-a');
      const model =
        id === undefined
          ? pattern
          : (withId(id, patterns.filter(isAbstract)) ??
            refuse(pattern, `no abstract pattern has the id ${id}`));
      if (isActive && (attributeOf(pattern, 'documents') ?? attributeOf(model, 'documents')) !== undefined)
        refuse(
          pattern,
          'the attribute documents is not supported, because a document may not cause a file to be read',
        );
      const given = model === pattern ? [] : inside(pattern, ['param']);
      const parameters = only('param', given).map(
        (each) => [needed(each, 'name'), needed(each, 'value')] as const,
      );
      const content = [...given, ...inside(model, ['rule'])];
      const source = declarations.addPattern(
        content,
        model === pattern ? undefined : new Map(parameters),
        isActive,
      );
      return { isActive, source, rules: only('rule', content) };
    });
  declarations.compile();

  const allRules = patterns.flatMap((pattern) => only('rule', files.children(pattern)));
  const abstractRules = new Map(allRules.filter(isAbstract).map((rule) => [wordOf(rule, 'id'), rule]));
  const diagnostics = new Map(
    only('diagnostics', top).flatMap((list) =>
      inside(list, ['diagnostic']).map((each) => [needed(each, 'id'), each] as const),
    ),
  );
  return {
    compiler,
    patterns: instances
      .filter(({ isActive }) => isActive)
      .map(({ source, rules }) => {
        // The standard looks only in the rule's own pattern, but C-CDA extends rules across patterns.
        const abstractRule = (id: string): Node | undefined =>
          withId(id, rules.filter(isAbstract)) ?? abstractRules.get(id);
        const around = { files, compiler, severity, diagnostics, abstractRule };
        return rules.filter((rule) => !isAbstract(rule)).map((rule) => compileRule(rule, source, around));
      }),
    phases: phases.map((each) => needed(each, 'id')),
    ids: allRules.flatMap((rule) => files.children(rule).flatMap((part) => wordOf(part, 'id') ?? [])),
  };
}

function isXPath1(schema: Node): boolean {
  const binding = wordOf(schema, 'queryBinding') || 'xslt';
  const [, version] =
    /^(?:xslt|xpath)([12]?)$/i.exec(binding) ??
    refuse(schema, `the queryBinding ${binding} is not supported; xslt and xslt2 are`);
  return version !== '2';
}

/** `undefined` stands for all patterns. */
function phaseOf(schema: Node, phases: Node[], wanted: string | undefined): Node | undefined {
  const chosen = wanted === undefined ? undefined : withId(wanted, phases);
  const usual = wordOf(schema, 'defaultPhase');
  if (chosen || wanted === '#ALL' || !usual || usual === '#ALL') return chosen;
  return withId(usual, phases) ?? refuse(schema, `no phase has the id ${usual}`);
}
