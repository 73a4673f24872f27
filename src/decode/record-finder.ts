import { Fault } from '../errors/fault';
import { IssueList, validationError } from '../errors/issue-list';
import type { XmlValidationError } from '../errors/xml-error';
import type { ClassPlan, Instance } from '../metadata/plan';
import { planOf, rootPlanOf } from '../metadata/plan-of';
import { metaOf, type XmlAncestor } from '../preserve/meta';
import { attributeMap } from '../sax/attribute-map';
import { type Cursor, STOP_READING } from '../sax/core/sink';
import type { XmlAttribute } from '../xml/nodes';
import { DecodeContext } from './context';
import type { DecodeEachOptions } from './each-options';
import { ClosingFrame } from './frames/closing-frame';
import { type Frame, frameOf, SKIP } from './frames/frame';
import { plainPosition, type Position } from './frames/position';
import { RecordLookout } from './record-lookout';
import { type RecordPath, recordPathsOf, type Turn, turnAt } from './record-paths';
import { addRootIssue, describeRoots, matchRoot, openRoot, plansOf, type Roots, wrongRoot } from './roots';

/** A record whose element has closed. */
export interface ReadRecord {
  instance: Instance | undefined;
  issues: IssueList;
  /** Its async rules. */
  pending: Promise<void>[];
}

/** Bounds the counting of names under a `*`, so that a stream of ever new names cannot fill the memory. */
const MAX_COUNTED_NAMES = 4096;
/** How many characters after a wrong root are searched for records. */
const WRONG_ROOT_REACH = 16 * 1024;

/** Follows paths of names down a document, and binds the elements at their ends. */
export class RecordFinder {
  readonly context: DecodeContext;
  /** The records that were read and not yet taken. */
  readonly records: ReadRecord[] = [];
  private readonly plans: ClassPlan[];
  private readonly picksByName: boolean;
  private readonly paths: RecordPath[];
  private readonly lookout: RecordLookout;
  private rootError: XmlValidationError | undefined;

  constructor(
    roots: Roots,
    private readonly options: DecodeEachOptions,
  ) {
    this.picksByName = Array.isArray(roots);
    this.plans = plansOf(roots, this.picksByName ? rootPlanOf : planOf);
    this.paths = recordPathsOf(options.at);
    this.lookout = new RecordLookout(
      this.paths,
      this.plans.flatMap(({ root }) => root?.name.local ?? []),
    );
    if ('schema' in options && options.schema) {
      throw new TypeError(
        'decodeEach has no schema option, because a schema needs the whole document. Use decodeAsync.',
      );
    }
    this.context = new DecodeContext(this.plans, options, true);
    this.context.recorder?.keepOnlyRecords();
  }

  /** Whether the document is only read on to find the path that `at` should have been. */
  get hasWrongRoot(): boolean {
    return this.rootError !== undefined;
  }

  documentFrame(): Frame {
    return this.frameAt(undefined, this.paths, 0, []);
  }

  /** Throws if `at` has missed the records. */
  finish(): void {
    const { rootError, lookout } = this;
    const { suggestion } = lookout;
    const advice = suggestion === undefined ? '' : `; to read its records, use at: '${suggestion}'`;
    const found =
      rootError?.issues.map((issue) => ({ ...issue, message: issue.message + advice })) ?? lookout.issues;
    if (found.length > 0) throw validationError(found, this.options.source);
  }

  /** The frame of an element on the way to the records; without a position, of the document. */
  private frameAt(
    position: Position | undefined,
    paths: readonly RecordPath[],
    depth: number,
    ancestors: readonly XmlAncestor[],
  ): Frame {
    const counts = new Map<string, number>();
    const isCounted = position !== undefined || this.options.fragments === true;
    let turn: Turn;
    let turnFor: string | undefined;
    const open = (name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame => {
      const { local } = at.scope;
      if (local !== turnFor) turn = turnAt(paths, depth, (turnFor = local));
      if (turn.paths.length === 0) {
        const skipped = plainPosition(position, local, at);
        return position ? this.lookout.skip(skipped) : this.openWrongRoot(skipped, at);
      }
      const count = (counts.get(local) ?? 0) + 1;
      if (count > 1 || counts.size < MAX_COUNTED_NAMES) counts.set(local, count);
      const own = plainPosition(position, local, at, isCounted && (turn.isRecord || count > 1) ? count : 0);
      if (turn.isRecord) return this.openRecord(own, turn, ancestors, attributes, at);
      const around = this.options.meta
        ? [...ancestors, { name, attributes: attributeMap(attributes) }]
        : ancestors;
      return this.frameAt(own, turn.paths, depth + 1, around);
    };
    return frameOf({ open });
  }

  /** Looks a little way into the document, so that the error can give the path to use. */
  private openWrongRoot(position: Position, at: Cursor): Frame {
    const expected = [...new Set(this.paths.map(([root]) => `<${root}>`))].join(' or ');
    this.rootError = wrongRoot(expected, position, at, this.options.source);
    at.bound = { end: at.end + WRONG_ROOT_REACH, fault: () => new Fault('limit', 'no record is in reach') };
    return new ClosingFrame(this.lookout.skip(position), () => {
      throw STOP_READING;
    });
  }

  private openRecord(
    position: Position,
    turn: Turn,
    ancestors: readonly XmlAncestor[],
    attributes: readonly XmlAttribute[],
    at: Cursor,
  ): Frame {
    const { context, plans } = this;
    // A single class takes a record of any name, but one of its own name has to be in its namespace.
    const named = plans.filter(({ root }) => root?.name.local === position.local);
    const plan = this.picksByName || named.length > 0 ? matchRoot(named, at, context) : plans[0];
    const maySkip = !turn.isNamed && (position.parent || this.options.fragments) && !this.options.strict;
    if (!plan && named.length === 0 && maySkip) return this.lookout.skip(position);
    this.lookout.found(turn.paths);
    context.recorder?.startRecord();

    const record: ReadRecord = {
      instance: undefined,
      issues: (context.issues = new IssueList()),
      pending: [],
    };
    if (!plan) addRootIssue(record.issues, describeRoots(plans), position, at);
    const frame = plan
      ? openRoot(context, plan, position, (instance) => (record.instance = instance), attributes, at)
      : SKIP;
    this.limitRecord(at);
    return new ClosingFrame(frame, (cursor) => {
      cursor.bound = undefined;
      record.pending = context.validator?.pending.splice(0) ?? [];
      const meta = this.options.meta && record.instance && metaOf(record.instance);
      if (meta) meta.ancestors = ancestors;
      this.records.push(record);
    });
  }

  private limitRecord(at: Cursor): void {
    const { recordLength } = this.options;
    if (recordLength === undefined) return;
    const place = { line: at.line, column: at.column, offset: at.start };
    at.bound = {
      end: (at.start < 0 ? at.end : at.start) + recordLength,
      fault: () =>
        new Fault(
          'limit',
          `a record is longer than ${recordLength} characters; to read it, raise recordLength`,
          place,
        ),
    };
  }
}
