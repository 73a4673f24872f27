import { type ContentProperty, type Group, type Instance, isGroup } from '../../metadata/plan';
import { InstanceWriter } from '../../write/derive/instance-writer';
import { documentSite, type Site } from '../../write/derive/site';
import { TextWriter } from '../../write/output/text-writer';
import { copyString } from '../../xml/copy-string';
import type { Kept } from '../kept';
import type { SourceElement, SourceNode } from '../source-node';
import type { EditContext, Edits } from './edits';
import { blankOf, layoutFor, leadOf, lineOf, unitOf } from './indentation';
import { matchingIn } from './matching-in';
import { classScopeIn, RespellingWriter } from './respell';

/** Writes one piece of new content. */
export type Writing = (writer: InstanceWriter, site: Site) => void;

/** Puts new content into the kept text of an instance, with the indentation and prefixes around it. */
export class Inserter {
  constructor(
    private readonly instance: Instance,
    private readonly kept: Kept,
    private readonly edits: Edits,
    private readonly context: EditContext,
  ) {}

  /** The text of new content in a host, where `lead` sets it off. */
  fresh(host: SourceElement, lead: string, write: Writing): string {
    const { spelling, uri } = host;
    const { escaper } = this.context;
    const layout = layoutFor(lead, host);
    const out = spelling ? new RespellingWriter(host, escaper, layout) : new TextWriter(escaper, layout);
    const writer = new InstanceWriter(
      out,
      spelling ? this.context.writeSpelled(spelling) : this.context.write,
    );
    // The writer remembers the namespace with its tags, and a slice would keep the document alive.
    const site = documentSite(classScopeIn(host), copyString(spelling?.inClass(uri) ?? uri));
    write(writer, { ...site, ...matchingIn(this.kept), owner: this.instance });
    writer.issues.throwIfAny();
    return out.take();
  }

  replace(node: SourceNode, write: Writing): void {
    this.edits.replace(node, this.fresh(node.parent!, leadOf(node), write));
  }

  insertBeside(node: SourceNode, side: 'before' | 'after', group: Group, write: Writing): void {
    const keepsSpace = group.text !== undefined;
    const lead = keepsSpace ? '' : leadOf(node);
    const text = this.fresh(node.parent!, lead, write);
    if (text === '') return;
    if (side === 'before') this.edits.insertBefore(node, text + lead);
    else this.edits.insertAfter(node, lead + text, keepsSpace);
  }

  /** Inserts a property or wrapper that had no element, where the order of declaration puts it. */
  insertEntry(entry: Group | ContentProperty, writings: Writing[]): void {
    const group = isGroup(entry) ? entry.parent! : entry.group;
    const [host] = this.kept.hosts.get(group)!;
    const index = group.content.indexOf(entry);
    const previous = group.content
      .slice(0, index)
      .flatMap((other) => this.nodesOf(other).slice(-1))
      .at(-1);
    const next = group.content
      .slice(index + 1)
      .flatMap((other) => this.nodesOf(other).slice(0, 1))
      .at(0);
    const anchor =
      previous ??
      next ??
      host.children.findLast(
        (node) => node.kind === 'element' || (blankOf(node) === undefined && leadOf(node) !== ''),
      );
    for (const write of writings) {
      if (anchor) this.insertBeside(anchor, anchor === next ? 'before' : 'after', group, write);
      else this.insertFirstChild(host, group, write);
    }
  }

  private insertFirstChild(host: SourceElement, group: Group, write: Writing): void {
    const line = group.text ? undefined : lineOf(host);
    const lead = line === undefined ? '' : line + unitOf(host);
    const text = this.fresh(host, lead, write);
    if (text === '') return;
    const last = host.children.at(-1);
    if (line !== undefined && last && blankOf(last) !== undefined) this.edits.replace(last, '');
    this.edits.append(host, lead + text, line);
  }

  private nodesOf(entry: Group | ContentProperty): SourceNode[] {
    if (isGroup(entry)) return this.kept.hosts.get(entry) ?? [];
    const origins = this.kept.origins.get(entry);
    return origins ? [origins[0].nodes[0], origins.at(-1)!.nodes.at(-1)!] : [];
  }
}
