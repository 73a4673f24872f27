import type { XmlClassDecorator } from '../../decorators/class-decorators';
import { refuseStandardDecorators } from '../../decorators/record';
import { XmlDefinitionError } from '../../errors/xml-error';
import type { PropertyBuilder } from '../../metadata/options';
import type { Instance } from '../../metadata/plan';
import { deriveBuilder } from './builders';
import { element } from './node-helpers';

/** The options of {@link XmlBuilder}. */
export interface BuilderOptions {
  /** The element's name. */
  name: string;
  /** The keys that become attributes. */
  attributes?: readonly string[];
  /** A key gives its value as content; a pair passes the value through the function first. */
  children?: readonly (string | readonly [key: string, build: PropertyBuilder])[];
}

/**
 * Derives a write-only form for a class that has no property decorators.
 *
 * @example
 * @XmlBuilder({ name: 'person', attributes: ['gender'], children: ['name', ['emails', buildEmails]] })
 * class Person {}
 */
export function XmlBuilder({ name, attributes = [], children = [] }: BuilderOptions): XmlClassDecorator {
  return (target, context?: unknown) => {
    refuseStandardDecorators('XmlBuilder', context);
    const bad = children.find((child) => typeof child !== 'string' && typeof child[1] !== 'function');
    if (bad)
      throw new XmlDefinitionError(
        `${target.name}.${bad[0]} has no function to build it. Write ['${bad[0]}', (value) => …].`,
      );
    deriveBuilder(target, (value: Instance) =>
      element(
        name,
        attributes.map((key) => [key, value[key]] as const),
        children.map((child) =>
          typeof child === 'string' ? value[child] : child[1](value[child[0]], value),
        ),
      ),
    );
  };
}
