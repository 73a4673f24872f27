import { isAsyncIterable, isIterable } from '../../input/iterables';
import { type Backlog, BacklogWriter } from '../output/backlog-writer';
import type { Output } from '../output/output';
import { InstanceWriter } from './instance-writer';
import type { Site } from './site';
import type { PropertyStep } from './steps';
import type { WriteContext } from './write-context';

/** An array up to this length is written with the element around it. */
const SHORT_LIST = 16;

/** Writes text until it meets a long list or an iterable. That list, and all that follows it, goes into a backlog. */
export class StreamWriter extends InstanceWriter {
  private later: BacklogWriter | undefined = undefined;

  constructor(
    private readonly now: Output,
    context: WriteContext,
  ) {
    super(now, context);
  }

  /** Gives what was put off, if anything was, and goes back to writing at once. */
  takeBacklog(): Backlog | undefined {
    const backlog = this.later?.backlog;
    this.later = undefined;
    this.out = this.now;
    return backlog;
  }

  protected override writeList(step: PropertyStep, items: unknown, site: Site): void {
    const isShort = Array.isArray(items) && items.length <= SHORT_LIST;
    if (isShort || !(isAsyncIterable(items) || isIterable(items))) return super.writeList(step, items, site);
    const writer = new StreamWriter(this.now, this.context);
    let index = 0;
    const write = (item: unknown): Backlog | undefined => {
      writer.writeItem(step, item, index++, site);
      writer.issues.throwIfAny();
      return writer.takeBacklog();
    };
    this.out = this.later ??= new BacklogWriter(this.now, this.context.escaper!);
    this.later.backlog.push({ items, write });
  }
}
