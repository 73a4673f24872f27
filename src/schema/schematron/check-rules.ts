import { quote } from '../../errors/describe';
import { MAX_ISSUES } from '../../errors/issue-list';
import { XmlLimitError } from '../../errors/xml-error';
import { bothEnds, bounded, formatIssue, type XmlIssue } from '../../errors/xml-issue';
import type { Matches } from '../../xpath/compile/match-pattern';
import { FAILURE_STEPS, XPathFailure, XPathLimit } from '../../xpath/failure';
import type { Run } from '../../xpath/run';
import type { Node } from '../../xpath/tree/node';
import { schemaIssue } from '../document/schema-issue';
import { pathOf } from './node-path';
import type { Assertion, Rule } from './rule';
import type { RuleSet } from './rule-set';

/** An assertion that has failed, or fired, on a node. */
export interface Finding {
  node: Node;
  id: string | undefined;
  isWarning: boolean;
  message: string;
}

/** One way for a rule to match. */
interface Candidate {
  pattern: number;
  rule: Rule;
  matches: Matches;
}

/** What a finding costs, in steps. */
const FINDING_STEPS = 100;

export function issueOf({ node, id, message }: Finding): XmlIssue {
  const issue = bounded(schemaIssue(message, node, pathOf(node)));
  return id === undefined ? issue : { ...issue, rule: id };
}

/** Runs a rule set in one walk through a document. A node is tried only against the rules that can match its name. */
export class RuleRunner {
  private readonly byName = new Map<string, Candidate[]>();
  private readonly forElements: Candidate[] = [];
  private readonly forOthers: Candidate[] = [];

  constructor(readonly set: RuleSet) {
    set.patterns.forEach((rules, pattern) => {
      for (const rule of rules)
        for (const { local, needsElement, matches } of rule.context) {
          if (local !== undefined && !this.byName.has(local)) this.byName.set(local, [...this.forElements]);
          const lists =
            local === undefined
              ? [...this.byName.values(), this.forElements, ...(needsElement ? [] : [this.forOthers])]
              : [this.byName.get(local)!];
          for (const list of lists) list.push({ pattern, rule, matches });
        }
    });
  }

  /** Adds what it finds, in document order, and stops at more errors than are ever shown. */
  check(run: Run, findings: Finding[], wantsWarnings: boolean): void {
    let errors = 0;
    let assertion: Assertion | undefined;
    try {
      for (const node of run.root.tree.nodes) {
        const { local } = node.name;
        const candidates =
          (local && this.byName.get(local)) || (node.kind === 'element' ? this.forElements : this.forOthers);
        let fired = -1;
        run.current = node;
        for (const candidate of candidates) {
          assertion = undefined;
          if (
            candidate.pattern === fired ||
            !applies(candidate, node, run, wantsWarnings ? findings : undefined)
          )
            continue;
          fired = candidate.pattern;
          run.locals = [];
          run.spend(candidate.rule.assertions.length);
          for (assertion of candidate.rule.assertions) {
            const { id, isWarning } = assertion;
            const message = isWarning && !wantsWarnings ? undefined : verdict(assertion, node, run);
            if (message === undefined) continue;
            findings.push({ node, id, isWarning, message: bothEnds(message) });
            if (!isWarning && ++errors === MAX_ISSUES) return;
          }
        }
      }
    } catch (error) {
      throw error instanceof XPathLimit || error instanceof RangeError
        ? limitError(error, run, assertion)
        : error;
    }
  }
}

/** As in XSLT, a context that fails does not match. Published rules lean on that, so it is only a warning. */
function applies(
  { matches, rule }: Candidate,
  node: Node,
  run: Run,
  findings: Finding[] | undefined,
): boolean {
  try {
    return matches(node, run);
  } catch (error) {
    if (!(error instanceof XPathFailure)) throw error;
    run.spend(FAILURE_STEPS);
    const message = `${error.message}, so the rule for ${quote(rule.contextText)} is not applied`;
    findings?.push({ node, id: undefined, isWarning: true, message });
    return false;
  }
}

/** The message, if there is an issue. */
function verdict({ test, firesOn, message, testText }: Assertion, node: Node, run: Run): string | undefined {
  try {
    if (test(node, run) !== firesOn) return undefined;
    run.spend(FINDING_STEPS);
    return message(node, run) || `the test ${quote(testText)} is ${firesOn}`;
  } catch (error) {
    if (!(error instanceof XPathFailure)) throw error;
    run.spend(FAILURE_STEPS);
    return `${error.message}, so this cannot be checked: ${message(node, run) || testText}`;
  }
}

function limitError(error: Error, run: Run, assertion: Assertion | undefined): XmlLimitError {
  const cause = error instanceof XPathLimit ? error.message : 'a value is too large or nested too deeply';
  const where = assertion?.id ? `, at ${assertion.id}` : '';
  const fix = run.left < 0 ? '; to read it, raise limits.ruleSteps' : '';
  const finding = { node: run.current!, id: assertion?.id, isWarning: false, message: cause + where + fix };
  const issue: XmlIssue = { ...issueOf(finding), code: 'limit' };
  return new XmlLimitError(formatIssue(issue), [issue]);
}
