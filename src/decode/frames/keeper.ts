import type { Instance } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import type { Frame } from './frame';

/** What the frames tell `keepTypes`. A binding, a child and a receiver are opaque here, since they depend on the context. */
export interface Keeper {
  openInstance(binding: object, receiver: object, attributes: readonly XmlAttribute[], at: Cursor): void;
  skipped(binding: object): void;
  watch(frame: Frame, binding: object, child: object, attributes: readonly XmlAttribute[], at: Cursor): Frame;
  /** Whether the value of an element's own text needs a note. */
  minds(value: unknown, at: Cursor): boolean;
  finish(binding: object, instance: Instance, at: Cursor): void;
}
