import type { XmlIssue } from '../errors/xml-issue';
import { type Frame, frameOf, SKIP } from './frames/frame';
import { pathOf, plainPosition, type Position } from './frames/position';
import type { RecordPath } from './record-paths';

/** An element that was skipped, though it looks like a record of a path. */
interface MisplacedRecord {
  position: Position;
  /** The path that would have found it. */
  at: string;
}

/** Watches what is skipped for the records of paths that have found none, to tell where they are. */
export class RecordLookout {
  /** The paths with no record and no misplaced one that could not be bettered, and the names of their records in lower case. */
  private readonly wanted = new Map<RecordPath, string[]>();
  private readonly misplaced = new Map<RecordPath, MisplacedRecord>();

  constructor(paths: readonly RecordPath[], rootNames: readonly string[]) {
    for (const path of paths) {
      const names = path.at(-1) === '*' ? rootNames : path.slice(-1);
      this.wanted.set(
        path,
        names.map((name) => name.toLowerCase()),
      );
    }
  }

  /** The path to the first element that was seen in the wrong place. */
  get suggestion(): string | undefined {
    return [...this.misplaced.values()][0]?.at;
  }

  /** One for each path that has found nothing, although its records seem to be there. */
  get issues(): XmlIssue[] {
    return [...this.misplaced].map(([path, { position, at }]) => ({
      code: 'root',
      message: `no record is at '${path.join('/')}', but <${position.local}> is here; to read it, use at: '${at}'`,
      path: pathOf(position),
      property: '',
      line: position.line,
      column: position.column,
    }));
  }

  /** Tells that these paths have a record. */
  found(paths: readonly RecordPath[]): void {
    if (this.wanted.size + this.misplaced.size === 0) return;
    for (const path of paths) {
      this.wanted.delete(path);
      this.misplaced.delete(path);
    }
  }

  /** The frame of an element that is skipped. */
  skip(position: Position, isInSkipped = false): Frame {
    for (const [path, names] of this.wanted) {
      const isNamed = names.includes(position.local.toLowerCase());
      const isUnderStar =
        isInSkipped &&
        path.at(-1) === '*' &&
        path.at(-2)?.toLowerCase() === position.parent!.local.toLowerCase();
      if (!isNamed && !isUnderStar) continue;
      const at = isUnderStar ? `${namesTo(position.parent!)}/*` : namesTo(position);
      const differsInCaseOnly = at.toLowerCase() === path.join('/').toLowerCase();
      if (differsInCaseOnly || !this.misplaced.has(path)) this.misplaced.set(path, { position, at });
      if (differsInCaseOnly) this.wanted.delete(path);
    }
    if (this.wanted.size === 0) return SKIP;
    return frameOf({ open: (_, __, at) => this.skip(plainPosition(position, at.scope.local, at), true) });
  }
}

function namesTo(position: Position): string {
  return pathOf(position)
    .slice(1)
    .replace(/\[\d+\]/g, '');
}
