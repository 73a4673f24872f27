import type { ScalarType, ValueOf } from '../converters/scalar-type';
import type { InstanceOf } from '../metadata/class';
import type { Cases, ChoiceOptions } from '../metadata/options';
import type { XmlElement } from '../xml/nodes';
import type { Each, ScalarValue, XmlPropertyDecorator } from './fits';
import { recordProperty } from './record';

type Present<Case> = Case extends true
  ? XmlElement
  : Case extends ScalarType
    ? ValueOf<Case>
    : Case extends { embed: () => infer C }
      ? InstanceOf<C>
      : ScalarValue<Case extends { type: infer T } ? T : never, Case extends { enum: infer E } ? E : never>;

/**
 * The values of a choice, as a union that `kind` discriminates.
 *
 * @example
 * const contact = { email: String, phone: Number } as const;
 * type Contact = ChoiceOf<typeof contact>; // { kind: 'email'; value: string } | { kind: 'phone'; value: number }
 */
export type ChoiceOf<C> = {
  [Kind in keyof C & string]: {
    kind: Kind;
    value: Present<C[Kind]> | (C[Kind] extends { nillable: true } ? null : never);
  };
}[keyof C & string];

/**
 * Maps one of several children as `{ kind, value }`, or with `many: true` all of them in document order.
 *
 * @example
 * @XmlChoice({ '#text': String, b: String, link: { embed: () => Link } }, { many: true })
 * content!: ({ kind: '#text' | 'b'; value: string } | { kind: 'link'; value: Link })[];
 */
export function XmlChoice<const C extends Cases, Many extends boolean = false>(
  cases: C,
  options: ChoiceOptions<Many> = {},
): XmlPropertyDecorator<NoInfer<Each<ChoiceOf<C>>>, NoInfer<Many>> {
  return recordProperty({ decorator: 'XmlChoice', cases, options });
}
