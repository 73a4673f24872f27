import { ANY_ELEMENT, type PropertyPlan } from '../../metadata/plan';
import { heldAs } from '../../metadata/traverse';
import type { Cursor } from '../../sax/core/sink';
import { TreeSink } from '../../sax/tree-sink';
import type { XmlAttribute, XmlElement } from '../../xml/nodes';
import type { OpenGroup } from './binding';
import type { Frame } from './frame';
import { OuterPrefixes } from './outer-prefixes';
import { plainPosition } from './position';

/** The frame that gives the element which has just opened to a property as a tree. That element is its first child. */
export function openAny({ binding, position }: OpenGroup, property: PropertyPlan, at: Cursor): Frame {
  const place = plainPosition(position, at.scope.local, at);
  binding.context.recorder?.mark(ANY_ELEMENT);
  return new AnyFrame((value) => binding.add(property, heldAs(property, ANY_ELEMENT, value), place));
}

/** An unmapped element that is kept as a tree. It takes along the declarations from above that it needs. */
export class AnyFrame implements Frame {
  private readonly tree = new TreeSink({ comments: true });
  private readonly prefixes = new OuterPrefixes();

  constructor(private readonly done: (element: XmlElement) => void) {}

  open(name: string, attributes: readonly XmlAttribute[]): Frame {
    this.prefixes.open(name, attributes);
    this.tree.startElement(name, attributes);
    return this;
  }

  text(text: string): void {
    this.prefixes.useNamesIn(text);
    this.tree.text(text);
  }

  comment(text: string): void {
    this.tree.comment(text);
  }

  processingInstruction(target: string, data: string): void {
    this.tree.processingInstruction(target, data);
  }

  close({ scope }: Cursor): void {
    this.prefixes.close();
    this.tree.endElement();
    if (this.tree.depth > 0) return;

    const element = this.tree.root!;
    // On its own, an element is in no namespace unless it says so. The writer adds xmlns="" again where it is needed.
    const own = element.attributes.filter(([name, value]) => name !== 'xmlns' || value !== '');
    element.attributes = own.concat(this.prefixes.take(scope));
    this.done(element);
  }
}
