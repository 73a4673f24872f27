import type { DecodeContext } from '../decode/context';
import { type Frame, frameOf, SKIP } from '../decode/frames/frame';
import { openInstance } from '../decode/frames/open-value';
import { aboutElement, plainPosition, type Position } from '../decode/frames/position';
import { matchRoot, openRoot } from '../decode/roots';
import { describeElement, quote } from '../errors/describe';
import type { ClassPlan, Instance } from '../metadata/plan';
import type { Cursor } from '../sax/core/sink';
import { trim } from '../xml/characters';
import { localOf } from '../xml/names';
import type { XmlAttribute } from '../xml/nodes';
import { versionOf } from './versions';

/** The cursor of a whole body, which comes as its own only child when one class maps all its parts. */
export interface WholeBodyCursor extends Cursor {
  wholeBody?: ClassPlan;
}

/** Reads the children of a Header, Body or detail element with the classes that have their names. */
export class Parts {
  readonly instances: Instance[] = [];
  /** How many elements a class was found for, valid or not. */
  count = 0;

  constructor(
    private readonly context: DecodeContext,
    readonly plans: readonly ClassPlan[],
  ) {}

  /** The class that has the name of the element that has just opened. */
  planOf(at: Cursor): ClassPlan | undefined {
    const named = this.plans.filter(({ root }) => root?.name.local === at.scope.local);
    return named.length > 0 ? matchRoot(named, at, this.context) : undefined;
  }

  /** The frame of the element that has just opened, if a class has its name. */
  openChild(parent: Position, attributes: readonly XmlAttribute[], at: WholeBodyCursor): Frame | undefined {
    if (at.wholeBody) return this.openBody(at.wholeBody, parent, at);
    const plan = this.planOf(at);
    return plan && this.open(plan, plainPosition(parent, at.scope.local, at), attributes, at);
  }

  /** The frame of the enclosing element itself, if a class without a name of its own maps that. */
  openWhole(position: Position, attributes: readonly XmlAttribute[], at: Cursor): Frame | undefined {
    const [plan, other] = this.plans;
    return plan && !plan.root && !other ? this.open(plan, position, attributes, at) : undefined;
  }

  /** A frame that reads the first child that a class has the name of, and warns of all that stands beside it. */
  openFirst(position: Position): Frame {
    const { warnings, issues } = this.context;
    const others: [what: string, place: Position][] = [];
    return frameOf({
      open: (_, attributes, at) => {
        const frame = this.count === 0 ? this.openChild(position, attributes, at) : undefined;
        const { local, uri } = at.scope;
        if (!frame && warnings.isHeard)
          others.push([`the element ${describeElement(local, uri)}`, plainPosition(position, local, at)]);
        return frame ?? SKIP;
      },
      text: (text) => {
        if (warnings.isHeard && trim(text) !== '') others.push([`the text ${quote(trim(text))}`, position]);
      },
      close: () => {
        // Without an instance, the caller gets the whole element, so nothing is lost.
        if (this.count === 0 || !issues.isEmpty) return;
        for (const [what, place] of others) {
          const message = `${what} is not read, because <${position.local}> gives one instance`;
          warnings.warn(place, aboutElement(place, 'unknown', message));
        }
      },
    });
  }

  /** Such classes all have one root, so it does not pick among them. */
  private openBody(plan: ClassPlan, position: Position, at: Cursor): Frame {
    this.count++;
    const { scope } = at;
    const outer = scope.aliases;
    scope.aliases = this.context.aliases.of(plan);
    const receive = (instance: Instance): void => {
      scope.aliases = outer;
      this.instances.push(instance);
    };
    return openInstance(this.context, plan, position, receive, [], at);
  }

  private open(plan: ClassPlan, position: Position, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    this.count++;
    // SOAP's own attributes, such as mustUnderstand, are not unknown to a strict class.
    const own = attributes.filter(
      ([name]) => !versionOf(at.scope.attributeUri(name)) || plan.group.attributesByName.has(localOf(name)),
    );
    return openRoot(this.context, plan, position, (instance) => this.instances.push(instance), own, at);
  }
}
