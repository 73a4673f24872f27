import type { DecodeContext } from '../../decode/context';
import { matchRoot } from '../../decode/roots';
import { describeElement } from '../../errors/describe';
import { XmlDefinitionError } from '../../errors/xml-error';
import { mapsWholeBody } from '../../soap/encoding/marks';
import type { AnyClass, Class } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';
import { rootPlanOf } from '../../metadata/plan-of';
import type { Cursor } from '../../sax/core/sink';
import { append } from '../../xml/append';
import type { RouteMarks } from '../host/soap-routes';
import type { SoapOperationOptions } from './options';

/** What `@SoapOperation` recorded. */
export interface OperationRecord {
  request: AnyClass | undefined;
  reply: Class | undefined;
  options: SoapOperationOptions;
}

/** An operation of one controller. */
export interface Operation extends OperationRecord {
  label: string;
  handler: object;
  /** The last step of the path that Nest builds its route under. No two operations share one. */
  step: string;
  /** The blocks that it understands, those of its controller too. */
  headers: AnyClass[];
  /** What the method's other decorators had said of its route. */
  marks: RouteMarks;
}

interface Candidate {
  operation: Operation;
  plan: ClassPlan;
}

/** Finds the operation of a body. It goes by name, since a service may have thousands, and a body as many children. */
export class OperationIndex {
  readonly forEmptyBody: Operation | undefined;
  private readonly named = new Map<string, Candidate[]>();
  /** Those whose message has several parts, and whose class therefore maps the whole body. */
  private readonly wholes: Candidate[] = [];

  /** For the first operation that takes a body, all that do. */
  private readonly rivals = new Map<Operation, Operation[]>();

  constructor(operations: Operation[]) {
    const firsts = new Map<string, Operation>();
    for (const operation of operations) {
      const { request, reply, headers, label, options } = operation;
      for (const one of [reply ?? [], headers, options.faults ?? []].flat()) rootPlanOf(one);
      const plan = request && rootPlanOf(request);
      const body = describeBody(plan);
      const first = firsts.get(body) ?? firsts.set(body, operation).get(body)!;
      const other = this.rivals
        .get(first)
        ?.find(({ options: { action } }) => !action || !options.action || action === options.action);
      if (other)
        throw new XmlDefinitionError(
          `${other.label} and ${label} both take ${body}. The body picks the operation, so give each its own element. Or give each its own action.`,
        );
      append(this.rivals, first, operation);
      if (first !== operation) continue;
      if (!plan) this.forEmptyBody = operation;
      else if (mapsWholeBody(plan)) this.wholes.push({ operation, plan });
      else {
        const { local } = plan.root!.name;
        this.named.set(local, [...(this.named.get(local) ?? []), { operation, plan }]);
      }
    }
    this.wholes.sort((a, b) => a.plan.group.childrenByName.size - b.plan.group.childrenByName.size);
  }

  /** All the operations that take the same body as one that was found. */
  rivalsOf(operation: Operation): Operation[] {
    return this.rivals.get(operation)!;
  }

  /** The operation that takes the element that has just opened. */
  byElement(at: Cursor, context: DecodeContext): Operation | undefined {
    const entries = this.named.get(at.scope.local);
    const found =
      entries &&
      matchRoot(
        entries.map(({ plan }) => plan),
        at,
        context,
      );
    return entries?.find(({ plan }) => plan === found)?.operation;
  }

  /** The operation that takes most of a body's parts. `single` takes one of them, and stays unless another takes more. */
  byParts(parts: ReadonlySet<string>, single: Operation | undefined): Operation | undefined {
    let best = single ?? this.wholes.find(({ plan }) => plan.group.anyElements)?.operation;
    let most = single ? 1 : 0;
    for (const { operation, plan } of this.wholes) {
      const count = [...plan.group.childrenByName.keys()].filter((local) => parts.has(local)).length;
      if (count > most) [best, most] = [operation, count];
    }
    return best;
  }
}

function describeBody(plan: ClassPlan | undefined): string {
  if (!plan) return 'an empty body';
  if (!mapsWholeBody(plan)) return describeElement(plan.root!.name.local, plan.root!.name.uri);
  return (
    [...plan.group.childrenByName.keys()]
      .sort()
      .map((local) => `<${local}>`)
      .join(' with ') || 'any body'
  );
}
