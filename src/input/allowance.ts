import { Fault } from '../errors/fault';
import { limitFault, type Limits } from './limits';

const FACTOR = 10;
/** An attribute costs time and memory however short it is, and counts as this many characters. */
const NODE = 32;
/** Entities may make one node for this many characters of input, which is as dense as ordinary documents are. */
const INPUT_PER_NODE = 16;
/** Up to this length, the copy of a namespace is part of what any node costs. Real ones are rarely longer. */
const USUAL_LENGTH = 100;

/**
 * All that is made from one document without being spelled out in it is charged here, so that the work stays in step
 * with the input. `what` names the things for the error.
 */
export class Allowance {
  /** Characters of markup and text that have been added to the document's own. */
  expanded = 0;
  /** The length of the external entities and DTDs, which count as input. */
  external = 0;
  /** The cost of everything, in characters. */
  private spent = 0;
  private nodes = 0;

  constructor(
    private readonly limits: Limits,
    /** How far the document has been read. */
    private readonly read: () => number,
    /** That of the document which holds this one as text. */
    private readonly outer?: Allowance,
  ) {}

  /** For characters that are added to the document, as an entity's are. These are what `entityExpansion` counts. */
  expand(length: number, what?: string): void {
    const { limits } = this;
    if ((this.expanded += length) > Math.max(limits.entityExpansion, FACTOR * (this.read() + this.external)))
      throw what ? excess(what, limits.entityExpansion) : limitFault('entityExpansion', limits);
    this.charge(what ?? 'entities', length);
  }

  /** For the tags, attributes and references in the text of an entity. */
  addNodes(count: number): void {
    if (this.outer) return this.outer.addNodes(count);
    const dense = Math.floor((this.read() + this.external) / INPUT_PER_NODE);
    const allowed = Math.max(this.limits.entityExpansion, dense);
    if ((this.nodes += count) > allowed) throw excess('entities', allowed, 'nodes');
  }

  /** For one more copy of something that the document has once, such as a namespace. */
  copy(what: string, text: string): void {
    if (text.length > USUAL_LENGTH) this.charge(what, text.length - USUAL_LENGTH);
  }

  /** For anything else. */
  charge(what: string, length: number, nodes = 0): void {
    if (this.outer) return this.outer.charge(what, length, nodes);
    const allowed = FACTOR * Math.max(this.limits.entityExpansion, this.read() + this.external);
    if ((this.spent += length + NODE * nodes) > allowed) throw excess(what, allowed);
  }
}

function excess(what: string, allowed: number, unit = 'characters'): Fault {
  return new Fault(
    'limit',
    `${what} add more than ${allowed} ${unit} to the document; to read it, raise limits.entityExpansion`,
  );
}
