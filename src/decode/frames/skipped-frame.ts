import { describeElement } from '../../errors/describe';
import { readsNamespace } from '../../metadata/match-name';
import type { Group } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import type { Binding, OpenGroup } from './binding';
import type { Hint } from '../hints/hint';
import { deeperHint, itemHint } from '../hints/content-hints';
import { explainSkipped } from '../hints/explain-skipped';
import { type Frame, SKIP } from './frame';
import { isEmpty, type Skipped } from '../hints/name-hints';
import { type Mapped, namesakesOf } from '../hints/namesakes';
import type { Position } from './position';

/** An element that nothing maps. The names of its children tell whether it is a wrapper that was forgotten. */
export class SkippedFrame implements Frame, Skipped {
  readonly childrenOnly = true;
  readonly isAttribute = false;
  readonly group: Group;
  readonly parentUri: string;
  private readonly binding: Binding;
  private readonly parent: Position;
  readonly local: string;
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  children = 0;
  groupsOfChildren: Set<Group> | undefined = undefined;
  /** How many of its children have each mapped name, and in which letter case. */
  private counts: Map<Mapped, [count: number, local: string]> | undefined = undefined;

  constructor(
    { binding, group, position, uri }: OpenGroup,
    private readonly attributes: readonly XmlAttribute[],
    at: Cursor,
  ) {
    this.binding = binding;
    this.group = group;
    this.parent = position;
    this.parentUri = uri;
    this.local = at.scope.local;
    this.uri = at.scope.uri;
    this.line = at.line;
    this.column = at.column;
  }

  open(_: string, __: readonly XmlAttribute[], { scope: { local, uri } }: Cursor): Frame {
    this.children++;
    for (const mapped of namesakesOf(this.binding.plan, local)) {
      const { name, isAttribute } = mapped;
      if (!isAttribute && mapped.group.name) (this.groupsOfChildren ??= new Set()).add(mapped.group);
      if (isAttribute || !readsNamespace(name, uri, this.parentUri)) continue;
      if (isEmpty(this.binding, mapped))
        (this.counts ??= new Map()).set(mapped, [(this.counts.get(mapped)?.[0] ?? 0) + 1, local]);
    }
    return SKIP;
  }

  leaf(name: string, attributes: readonly XmlAttribute[], _: string, at: Cursor): boolean {
    this.open(name, attributes, at);
    return true;
  }

  text(): void {}

  close(): void {
    const { binding, local, uri } = this;
    const advice = explainSkipped(binding, this, this.contentHints());
    if (!binding.reporter.tellsUnknown) return;
    const what = `the element ${describeElement(local, uri === this.parentUri ? '' : uri)}`;
    binding.reporter.unknown(what, advice, this.parent, `/${local}`, this);
  }

  private contentHints(): Hint[] {
    const { binding } = this;
    const hints: Hint[] = [];
    for (const [mapped, [count, local]] of this.counts ?? [])
      hints.push(itemHint(binding, this, mapped) ?? deeperHint(binding, this, mapped, count, local));
    for (const [name] of this.attributes) {
      for (const mapped of namesakesOf(binding.plan, name)) {
        const hint = mapped.isAttribute ? itemHint(binding, this, mapped) : undefined;
        if (hint) hints.push(hint);
      }
    }
    return hints;
  }
}
