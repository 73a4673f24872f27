import { IssueList } from '../errors/issue-list';
import type { ClassPlan } from '../metadata/plan';
import { Recorder } from '../preserve/recorder';
import { keeperFor } from '../preserve/types/keepers';
import type { TypeKeeper } from '../preserve/types/type-keeper';
import type { Cursor } from '../sax/core/sink';
import { Validator } from '../validation/validator';
import type { Frame } from './frames/frame';
import { allowsPlainFrames } from './matching/plainness';
import { NamespaceAliases } from './namespace-aliases';
import type { DecodeOptions } from './options';
import { Tape } from './shapes/tape';
import { Warnings } from './warnings';

/** What the frames of one document share. */
export class DecodeContext {
  /** Of the document, or in `decodeEach`, of the current record. */
  issues = new IssueList();
  readonly validator: Validator | undefined;
  readonly recorder: Recorder | undefined;
  readonly keeper: TypeKeeper | undefined;
  readonly recordsMeta: boolean;
  readonly allowsPlainFrames: boolean;
  readonly tape = new Tape();
  /** Options come in many shapes, which makes them slow to read for every element. */
  readonly strict: boolean | undefined;
  readonly repeated: DecodeOptions['repeated'];
  readonly ignoresNamespaces: boolean;
  readonly aliases: NamespaceAliases;
  readonly warnings: Warnings;
  /** The frames of instances whose elements have closed. Using them again spares the collector most of its work. */
  readonly idleFrames: Frame[] = [];
  /** The first idle plain frame, which names the next, and the innermost one that is open. */
  idlePlain: Frame | undefined = undefined;
  openPlain: Frame | undefined = undefined;
  /** For a format that forbids a DOCTYPE. */
  declare onDoctype?: (at: Cursor) => void;

  constructor(
    readonly plans: readonly ClassPlan[],
    readonly options: DecodeOptions,
    canAwait: boolean,
  ) {
    if (options.preserve && options.repeated === 'last')
      throw new TypeError("preserve cannot go with repeated: 'last'. Use 'first'.");
    this.validator = Validator.for(
      options.validate ?? true,
      plans,
      canAwait ? undefined : 'Use decodeAsync.',
    );
    this.strict = options.strict;
    this.repeated = options.repeated;
    this.ignoresNamespaces = options.ignoreNamespaces === true;
    this.aliases = new NamespaceAliases(options.namespaceAliases);
    this.warnings = new Warnings(options);
    this.recorder = options.preserve ? new Recorder() : undefined;
    this.keeper = options.preserve ? undefined : keeperFor(plans);
    this.recordsMeta = options.preserve === true || options.meta === true;
    this.allowsPlainFrames = allowsPlainFrames(options);
  }
}
