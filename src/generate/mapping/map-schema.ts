import type { ClassModel, NamedScalar } from '../model/model';
import type { Warnings } from '../source/warnings';
import type { Element, Type } from '../xsd/components';
import { type Named, warnOfClashes } from './clashes';
import { Classes } from './classes';
import type { Conversions } from './conversions';
import { Inheritance } from './inheritance';
import type { Naming } from './naming';
import { Roots } from './roots';
import { Scalars } from './scalars';
import { Usage } from './usage';

/** What to generate. All that it needs comes with it. */
export interface Selection {
  roots: Element[];
  types: Type[];
}

export interface MappingOptions {
  naming: Naming;
  conversions: Conversions;
  warnings: Warnings;
  prefersBigInt: boolean;
  /** Whether root classes keep `xsi:schemaLocation`. */
  keepsHints: boolean;
}

export interface Mapped {
  scalars: NamedScalar[];
  classes: ClassModel[];
  roots: Map<Element, ClassModel>;
}

/** Maps the components of a schema to classes and converters. */
export function mapSchema({ roots: elements, types }: Selection, options: MappingOptions): Mapped {
  const { naming, conversions, warnings } = options;
  const usage = new Usage(elements, types);
  const inheritance = new Inheritance(usage, new Set(types));
  const scalars = new Scalars(naming, warnings, options.prefersBigInt, conversions);
  const roots = new Roots(elements, usage, inheritance, naming);
  const classes = new Classes(usage, inheritance, naming, scalars, roots.typeNames);
  const models = roots.map(classes, options.keepsHints);
  for (const type of types) if (type.kind === 'simple') scalars.of(type, '');
  naming.given.checkAllUsed('element or type with a class');
  conversions.given.checkAllUsed('simple type of an element or attribute');
  const ofTypes = types.flatMap((type): Named[] => {
    const model = type.kind === 'complex' ? classes.byType.get(type) : undefined;
    return model && !model.root ? [[type, model]] : [];
  });
  warnOfClashes([...models], ofTypes, naming, warnings);
  return { scalars: scalars.named, classes: [...classes.byType.values(), ...roots.extra], roots: models };
}
