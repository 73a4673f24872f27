import type { AnyClass, InstanceOf } from '../metadata/class';
import type { EmbedOptions } from '../metadata/options';
import type { Each, XmlPropertyDecorator } from './fits';
import { recordProperty } from './record';

/**
 * Maps a child element by a class.
 *
 * @example
 * @XmlEmbedsOne(() => Customer) customer!: Customer;
 */
export function XmlEmbedsOne<C extends AnyClass | readonly AnyClass[]>(
  embed: () => C,
  options: EmbedOptions = {},
): XmlPropertyDecorator<NoInfer<Each<InstanceOf<C>>>> {
  return recordProperty({ decorator: 'XmlEmbedsOne', embed, options });
}

/**
 * Maps repeated child elements by a class. `() => [A, B]` mixes classes by their `@XmlRoot` names, in document order.
 *
 * @example
 * @XmlEmbedsMany(() => Line, { name: 'line', wrapper: 'lines' }) lines!: Line[];
 */
export function XmlEmbedsMany<const C extends AnyClass | readonly AnyClass[]>(
  embed: () => C,
  options: EmbedOptions = {},
): XmlPropertyDecorator<NoInfer<Each<InstanceOf<C>>>, true> {
  return recordProperty({ decorator: 'XmlEmbedsMany', embed, options });
}
