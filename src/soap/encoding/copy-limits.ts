import { Fault } from '../../errors/fault';
import { limitFault } from '../../input/limits';
import type { Cursor } from '../../sax/core/sink';
import type { Held } from './held';

/** Every message may make this many elements. A megabyte of ordinary XML has about as many. */
const MIN_ELEMENTS = 50_000;

/** What reading a held message may make that the message does not spell out. */
export class CopyLimits {
  private characters = 0;
  private elements = 0;

  /** `at` is the cursor at the end of the envelope. */
  constructor(private readonly at: Cursor) {}

  /** References can multiply a small message as entities can, so they have the same allowance. */
  chargeText(size: number, element: Held): void {
    const { entityExpansion } = this.at.limits;
    if ((this.characters += size) > Math.max(entityExpansion, 10 * this.at.end))
      throw excess(`references expand to more than ${entityExpansion} characters`, element);
  }

  /** An element takes far longer than its few characters would. Lesser things count as a fraction of one. */
  chargeElements(count: number, element: Held): void {
    const most = Math.max(this.at.limits.entityExpansion, MIN_ELEMENTS);
    if ((this.elements += count) > most)
      throw excess(`references and the rows of arrays make more than ${most} elements`, element);
  }

  checkDepth(depth: number, element: Held): void {
    if (depth > this.at.limits.depth) throw placed(limitFault('depth', this.at.limits), element);
  }
}

function excess(message: string, element: Held): Fault {
  return placed(new Fault('limit', `${message}; to read them, raise limits.entityExpansion`), element);
}

function placed(fault: Fault, { start: { line, column, start } }: Held): Fault {
  return Object.assign(fault, { place: { line, column, offset: start } });
}
