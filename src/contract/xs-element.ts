import { element } from '../encode/builder/node-helpers';
import type { XmlElement } from '../xml/nodes';

export type Attributes = Record<string, string | number | boolean | undefined>;
type Child = XmlElement | XmlElement[] | undefined;

export const xs = (tag: string, attributes: Attributes = {}, ...children: Child[]): XmlElement =>
  element(`xs:${tag}`, attributes, children);
