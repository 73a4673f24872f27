import type { Allowance } from '../../input/allowance';
import type { ReadOptions } from '../../input/read-options';

/** What a reader asks of the event core, beside the user's read options. */
export interface CoreOptions {
  read: ReadOptions;
  namespaces: boolean;
  /** Whether the document comes in chunks that values must not keep alive. */
  streamed: boolean;
  /** Cuts long text into pieces of about this length. */
  pieceLength?: number;
  /** That of the document which holds this one as text. */
  outerAllowance?: Allowance;
  /** Leaves every token to saxes. The fast lane is tested against this. */
  saxesOnly?: boolean;
}
