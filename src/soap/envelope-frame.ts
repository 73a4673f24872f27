import type { QName } from '../converters/qname';
import { DecodeContext } from '../decode/context';
import { type Frame, frameOf, SKIP } from '../decode/frames/frame';
import { aboutElement, plainPosition, type Position } from '../decode/frames/position';
import { describeRoots, plansOf, type Roots, wrongRoot } from '../decode/roots';
import { describeElement, quote } from '../errors/describe';
import type { XmlIssueCode } from '../errors/xml-issue';
import type { ClassPlan } from '../metadata/plan';
import { planOf, rootPlanOf } from '../metadata/plan-of';
import type { Cursor } from '../sax/core/sink';
import type { XmlAttribute } from '../xml/nodes';
import { addressOf, NO_ROLE } from './block-address';
import { FaultReader } from './fault-reader';
import { isKnownClass } from './known-blocks';
import type { DecodeEnvelopeOptions, SoapEnvelope } from './options';
import { Parts } from './parts';
import { ENVELOPE_NAMESPACES, type SoapVersion, versionOf } from './versions';

const MAX_STRAYS = 100;

/** https://www.w3.org/TR/soap12-part1/#soapenv */
export const NO_DOCTYPE = 'SOAP forbids a DOCTYPE in an envelope';

/** The frame around an envelope. Its parts are bound where they stand, so they keep their places and namespaces. */
export class EnvelopeFrame implements Frame {
  readonly context: DecodeContext;
  hasFault = false;
  private readonly body: Parts;
  private readonly headers: Parts;
  private readonly fault: FaultReader;
  private readonly notUnderstood: QName[] = [];
  /** For each class of a header block, the first such block that was for another receiver. */
  private readonly passedOver = new Map<ClassPlan, { role: string; position: Position }>();
  private version: SoapVersion = '1.1';
  private hasBody = false;
  private readonly roles: readonly string[] | undefined;

  constructor(roots: Roots | undefined, given: DecodeEnvelopeOptions, canAwait: boolean) {
    this.roles = given.roles;
    const options = { ...given, preserve: false };
    const bodyPlans = plansFor(roots, rootPlanOf);
    const headerPlans = plansFor(given.headers, rootPlanOf);
    this.context = new DecodeContext([...bodyPlans, ...headerPlans], options, canAwait);
    if (options.strict)
      this.context.onDoctype = (at) =>
        this.addIssue('syntax', NO_DOCTYPE, plainPosition(undefined, 'Envelope', at));
    this.body = new Parts(this.context, bodyPlans);
    this.headers = new Parts(this.context, headerPlans);
    const detailPlans = plansFor(given.detail, [given.detail].flat().length > 1 ? rootPlanOf : planOf);
    this.fault = new FaultReader(detailPlans, options, canAwait);
  }

  /** The async rules that have been started. */
  get pending(): Promise<void>[] {
    return [this.context, this.fault.context].flatMap(({ validator }) => validator?.pending ?? []);
  }

  open(_: string, _attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const { local, uri } = at.scope;
    const position = plainPosition(undefined, local, at);
    const version = local === 'Envelope' ? versionOf(uri) : undefined;
    if (!version)
      throw wrongRoot(
        '<Envelope> in the namespace of SOAP 1.1 or 1.2',
        position,
        at,
        this.context.options.source,
      );
    this.version = version;
    this.hasBody = false;
    return frameOf({
      open: (_name, _attributes, cursor) => this.openSection(position, cursor),
      close: () => {
        this.suggestRoles();
        if (!this.hasBody) this.addIssue('missing', 'the envelope has no <Body>', position, '/Body');
      },
    });
  }

  text(): void {}

  close(): void {}

  /** What the envelope holds, once it has been read. It throws a fault, or else any issues. */
  result(): SoapEnvelope<object | undefined> {
    const { issues, options } = this.context;
    const headers = issues.isEmpty ? this.headers.instances : [];
    if (this.hasFault) throw Object.assign(this.fault.result(), { headers });
    if (!issues.isEmpty) throw issues.toError(options.source);
    return {
      version: this.version,
      headers,
      notUnderstood: this.notUnderstood,
      body: this.body.instances[0],
    };
  }

  private openSection(envelope: Position, at: Cursor): Frame {
    const position = plainPosition(envelope, at.scope.local, at);
    if (this.isSoap('Header', at))
      return frameOf({ open: (_, attributes, cursor) => this.openHeaderBlock(position, attributes, cursor) });
    if (!this.isSoap('Body', at)) return this.skip('element', envelope, at);
    if (this.hasBody && this.skipsRepeat('<Body> may occur only once', position)) return SKIP;
    this.hasBody = true;
    return this.openBody(position);
  }

  private openHeaderBlock(header: Position, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const { role, isOurs, isMandatory } = addressOf(attributes, at, this.version, this.roles);
    if (!isOurs) {
      const plan = this.roles || role === NO_ROLE ? undefined : this.headers.planOf(at);
      if (plan && !this.passedOver.has(plan))
        this.passedOver.set(plan, { role, position: plainPosition(header, at.scope.local, at) });
      return SKIP;
    }
    const frame = this.headers.openChild(header, attributes, at);
    if (frame || !isMandatory) return frame ?? this.skip('header block', header, at);
    const { uri, local } = at.scope;
    this.notUnderstood.push({ uri, local });
    const message = `the header block ${describeElement(local, uri)} must be understood, but is not mapped`;
    const position = plainPosition(header, local, at);
    if (this.context.options.strict) this.addIssue('unknown', message, position);
    else this.warn('unknown', message, position);
    return SKIP;
  }

  /** A caller who has given no `roles`, and gets no block of a class, may not know that it came for another. */
  private suggestRoles(): void {
    if (this.context.options.strict) return;
    for (const [{ target }, { role, position }] of this.passedOver) {
      if (isKnownClass(target) || this.headers.instances.some((block) => block instanceof target)) continue;
      const message = `the header block <${position.local}> is skipped, because it is for ${quote(role)}; to read it, put that in roles`;
      this.context.warnings.suggest(target, 'roles', position, aboutElement(position, 'unknown', message));
    }
  }

  private openBody(position: Position): Frame {
    const { body, context } = this;
    /** The parts that no class reads. Only at the end is it known whether one stands in place of the message. */
    const strays: (Position & { uri: string })[] = [];
    const open = (_: string, attributes: readonly XmlAttribute[], at: Cursor): Frame => {
      const own = plainPosition(position, at.scope.local, at);
      if (this.isSoap('Fault', at)) {
        // A body has one fault at most, and the code of a second would pass for a subcode.
        if (this.hasFault) return SKIP;
        this.hasFault = true;
        return this.fault.frameAt(own);
      }
      const isSecond = body.count > 0 && body.planOf(at);
      if (isSecond) {
        this.skipsRepeat(`<${own.local}> is a second message in one <Body>`, own);
        return SKIP;
      }
      const frame = body.openChild(position, attributes, at);
      if (!frame && strays.length < MAX_STRAYS) strays.push({ ...own, uri: at.scope.uri });
      const isIssue = context.options.strict && body.plans.length > 0;
      return frame ?? (isIssue ? SKIP : this.skip('element', position, at));
    };
    const close = (): void => {
      if (body.count > 0) {
        for (const stray of context.options.strict ? strays : [])
          this.addIssue(
            'unknown',
            `the element ${describeElement(stray.local, stray.uri)} is not mapped`,
            stray,
          );
      } else if (body.plans.length > 0 && !this.hasFault) {
        const [stray] = strays;
        const expected = describeRoots(body.plans);
        if (!stray) return this.addIssue('missing', `<Body> is empty, but should hold ${expected}`, position);
        const found = describeElement(stray.local, stray.uri) + (stray.uri ? '' : ' in no namespace');
        this.addIssue('root', `expected the element ${expected}, but found ${found}`, stray);
      }
    };
    return frameOf({ open, close });
  }

  /** Reads past the element that has just opened, with a warning. */
  private skip(kind: string, parent: Position, at: Cursor): Frame {
    if (!this.context.warnings.isHeard) return SKIP;
    const { local, uri } = at.scope;
    this.warn(
      'unknown',
      `the ${kind} ${describeElement(local, uri)} is not mapped`,
      plainPosition(parent, local, at),
    );
    return SKIP;
  }

  private warn(code: XmlIssueCode, message: string, position: Position): void {
    this.context.warnings.warn(position, aboutElement(position, code, message));
  }

  /** Reports a second one of something, and says whether it is to be skipped because that is tolerated. */
  private skipsRepeat(message: string, position: Position): boolean {
    const isTolerated = this.context.warnings.tolerates('repeated');
    if (isTolerated) this.warn('repeated', message, position);
    else this.addIssue('repeated', message, position);
    return isTolerated;
  }

  private isSoap(local: string, { scope }: Cursor): boolean {
    return scope.local === local && scope.uriAsWritten === ENVELOPE_NAMESPACES[this.version];
  }

  private addIssue(code: XmlIssueCode, message: string, position: Position, below = ''): void {
    this.context.issues.add(position, aboutElement(position, code, message, below));
  }
}

/** An operation may have no reply, no header blocks and no faults, so an empty list is no error here. */
function plansFor(roots: Roots | undefined, plan: typeof planOf): ClassPlan[] {
  return roots === undefined || (Array.isArray(roots) && roots.length === 0) ? [] : plansOf(roots, plan);
}
