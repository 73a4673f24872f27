import { describeValue } from '../../errors/describe';
import { MAX_ISSUES } from '../../errors/issue-list';
import { XmlError } from '../../errors/xml-error';
import { resolveLimits } from '../../input/limits';
import type { Locate } from '../../node/schema-locator';
import { Budget } from '../../xpath/budget';
import { readTree } from '../../xpath/tree/read-tree';
import type { Checker } from '../loaded-schema';
import type { SchemaOptions, Severity } from '../options';
import { type Finding, issueOf, RuleRunner } from './check-rules';
import { RuleFiles } from './rule-files';
import { compileRuleSet } from './rule-set';

/** What the default of `limits.ruleSteps` grows by for each character of the document, and each node of a code list. */
const STEPS_PER_CHARACTER = 100;
const STEPS_PER_NODE = 1000;

/** Loads Schematron files. They check a document once the `grammar`, if there is one, has found it valid. */
export function loadRules(
  paths: string[],
  locate: Locate,
  options: SchemaOptions,
): (grammar?: Checker) => Checker {
  const files = new RuleFiles(locate);
  const { phase } = options;
  const severity = severityOf(options);
  const sets = paths.map((path) => compileRuleSet(files.read(path).firstElement!, files, phase, severity));
  const phases = sets.flatMap((set) => set.phases);
  if (phase !== undefined && ![...phases, '#ALL', '#DEFAULT'].includes(phase))
    throw new XmlError(
      `no rule set has the phase ${phase}; ${phases.length > 0 ? `they have ${[...new Set(phases)].join(', ')}` : 'they have none'}`,
    );
  const ids = new Set(sets.flatMap((set) => set.ids));
  const unknown = [...severity.keys()].filter((id) => !ids.has(id));
  if (unknown.length > 0)
    throw new XmlError(`severity names ${unknown.join(', ')}, but no assertion has such an id`);

  const runners = sets.map((set) => new RuleRunner(set));
  const forTables = [...files.tables].reduce((steps, { end }) => steps + STEPS_PER_NODE * end, 0);
  return (grammar) => ({
    ...grammar,
    check(input, read) {
      const faults = grammar?.check(input, read) ?? [];
      if (faults.length > 0 || runners.length === 0) return faults;
      const { onWarning, limits } = read;
      // The grammar has warned of what was repaired.
      const root = readTree(input, grammar ? { ...read, onWarning: undefined } : read);
      const steps =
        limits?.ruleSteps ?? resolveLimits(limits).ruleSteps + forTables + STEPS_PER_CHARACTER * input.length;
      const findings: Finding[] = [];
      let budget = new Budget(steps);
      for (const runner of runners) {
        const run = runner.set.compiler.start(root, budget);
        runner.check(run, findings, onWarning !== undefined);
        budget = run;
      }
      findings.sort((a, b) => a.node.order - b.node.order);
      for (const finding of findings) if (finding.isWarning) onWarning!(issueOf(finding));
      return findings
        .filter(({ isWarning }) => !isWarning)
        .slice(0, MAX_ISSUES)
        .map(issueOf);
    },
  });
}

function severityOf({ severity = {} }: SchemaOptions): Map<string, Severity> {
  for (const [id, value] of Object.entries(severity))
    if (!['error', 'warning', 'off'].includes(value))
      throw new TypeError(
        `The severity of ${id} must be 'error', 'warning' or 'off', not ${describeValue(value)}.`,
      );
  return new Map(Object.entries(severity));
}
