import type { EnumType } from '../converters/enumeration';
import type { ScalarType } from '../converters/scalar-type';
import type { AnyClass, InstanceOf } from '../metadata/class';
import type { MapOptions } from '../metadata/options';
import type { Each, ScalarValue, XmlPropertyDecorator } from './fits';
import { recordProperty } from './record';

type MapValue<T, E, C> = [C] extends [never]
  ? [T, E] extends [never, never]
    ? string
    : ScalarValue<T, E>
  : Each<InstanceOf<C>>;

/**
 * Maps repeated elements as a dictionary: a `Map` if the property is declared or initialised as one, and else a record.
 * With the name `'*'`, each child's own name is its key.
 *
 * @example
 * @XmlMap('property', { key: '@name', value: '@value' }) properties!: Record<string, string>;
 * @XmlMap('*', { wrapper: 'rates', type: Number }) rates!: Map<string, number>;
 */
export function XmlMap<
  T extends ScalarType = never,
  const E extends EnumType = never,
  C extends AnyClass = never,
>(name: string, options: MapOptions<T, E, C> = {}): XmlPropertyDecorator<NoInfer<MapValue<T, E, C>>, 'map'> {
  return recordProperty({ decorator: 'XmlMap', options: { ...options, name } });
}
