import type { XmlIssue } from '../../errors/xml-issue';
import type { ClassPlan, Instance, XmlName } from '../../metadata/plan';
import type { Validator } from '../../validation/validator';
import type { XmlNode } from '../../xml/nodes';
import type { Escaper } from '../output/escape';
import type { ToNodes } from './format-value';
import type { KeptTypes, Site } from './site';

/** What the writing of one value needs from the layers above. */
export interface WriteContext {
  validator: Validator | undefined;
  omitsEmpty?: boolean;
  /** Set for `prefixes: false`. */
  isUnprefixed?: boolean;
  /** Set if a missing value is tolerated. */
  onMissing?: ((issue: XmlIssue) => void) | undefined;
  /** A kept document is gone through twice, which an iterable would not survive. */
  needsArrays?: boolean;
  /** Set where the editor of a kept document has checked the raw values and wildcards, with the namespaces of that document. */
  isChecked?: boolean;
  /** That of the output, whose encoding may lack characters of a raw value. */
  escaper?: Escaper;
  toNodes: ToNodes;
  /** The nodes of a value that has a builder of its own. */
  custom(value: object): XmlNode[] | undefined;
  /** What `keepTypes` has noted of an instance. */
  keptTypesOf(instance: Instance): KeptTypes | undefined;
  /** The text of an instance that was decoded with `preserve`, if it can stand at this site. */
  reuse?(instance: Instance, declared: ClassPlan, name: XmlName, site: Site): string | undefined;
}
