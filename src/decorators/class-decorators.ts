import type { AnyClass } from '../metadata/class';
import type { RootOptions, TypeOptions } from '../metadata/options';
import { editRecord } from '../metadata/registry';
import { recordCheck, refuseStandardDecorators } from './record';

/** A decorator for a class. */
export type XmlClassDecorator = (target: AnyClass) => void;

/**
 * Makes a class the root of a document. A subclass inherits it.
 *
 * @example
 * @XmlRoot('order', { namespace: 'urn:example:orders' })
 * class Order {}
 */
export function XmlRoot(name: string, options: RootOptions = {}): XmlClassDecorator {
  return (target, context?: unknown) => {
    refuseStandardDecorators('XmlRoot', context);
    editRecord(target).root = { ...options, name };
    recordCheck(target, options.check);
  };
}

/**
 * Gives a class a namespace, a name for `xsi:type`, or the subtypes that `xsi:type` may pick.
 *
 * @example
 * @XmlType({ name: 'Payment', subtypes: () => [Card, Transfer] })
 * class Payment {}
 */
export function XmlType(options: TypeOptions = {}): XmlClassDecorator {
  return (target, context?: unknown) => {
    refuseStandardDecorators('XmlType', context);
    editRecord(target).type = options;
    recordCheck(target, options.check);
  };
}
