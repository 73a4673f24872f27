import { call, type Code, flat, literal, quoted } from '../code/code';
import type { NamedScalar } from '../model/model';
import { documentationOf } from '../source/documentation';
import type { Warnings } from '../source/warnings';
import { UNBOUNDED_INTEGERS } from '../xsd/built-ins';
import type { SimpleType, ValueConstraint } from '../xsd/components';
import type { Conversions } from './conversions';
import { mapFacets, needsBigInt, valueOf } from './facets';
import type { Naming } from './naming';
import {
  builtInScalar,
  isLongList,
  listScalar,
  type LiveScalar,
  restrictedScalar,
  unionScalar,
  verbatimScalar,
} from './scalar-forms';

/** A type without a name gets one if its code is longer than this. */
const MAX_INLINE = 50;

/** Maps simple types to converters. */
export class Scalars {
  /** Each after those that it uses. */
  readonly named: NamedScalar[] = [];
  private readonly known = new Map<SimpleType, LiveScalar>();

  constructor(
    private readonly naming: Naming,
    private readonly warnings: Warnings,
    private readonly prefersBigInt: boolean,
    private readonly conversions: Conversions,
  ) {}

  /** `hint` names a type that has no name of its own. */
  of(type: SimpleType, hint: string): LiveScalar {
    let scalar = this.known.get(type);
    if (scalar) return scalar;
    scalar = this.build(type, type.name?.local ?? hint);
    const isWorthAName = type.name || type.doc.length > 0 || flat(scalar.converter).length > MAX_INLINE;
    if (typeof scalar.converter !== 'string' && isWorthAName) scalar = this.export(scalar, type, hint);
    this.known.set(type, scalar);
    return scalar;
  }

  /** The scalar of an element, whose default is the value of its empty text. */
  ofElement(type: SimpleType, hint: string, constraint: ValueConstraint | undefined): LiveScalar {
    return this.conversions.apply(type, this.constrained(this.of(type, hint), constraint));
  }

  private constrained(scalar: LiveScalar, constraint: ValueConstraint | undefined): LiveScalar {
    const value = constraint && valueOf(constraint, scalar, this.warnings);
    if (value === undefined) return scalar;
    if (!constraint!.isFixed) return restrictedScalar(scalar, { default: value });
    const fixed = restrictedScalar(scalar, { enumeration: [value], default: value });
    // libxml2 compares the fixed value of an element as text, so one that would be spelled anew stays as it is written.
    // That cannot be done for a qualified name, whose prefix belongs to its document.
    let hasName = false;
    const qualify = (_: string, local: string): string => {
      hasName = true;
      return local;
    };
    const isRespelled = scalar.live.format(value, { qualify }).trim() !== constraint!.text.trim() && !hasName;
    return isRespelled && typeof value !== 'string' ? verbatimScalar(fixed) : fixed;
  }

  /** The scalar of an attribute, with the value that it has when it is absent. */
  ofAttribute(
    type: SimpleType,
    hint: string,
    constraint: ValueConstraint | undefined,
  ): { value: LiveScalar; initial?: Code } {
    const scalar = this.of(type, hint);
    const value = constraint && valueOf(constraint, scalar, this.warnings);
    if (value === undefined) return { value: this.conversions.apply(type, scalar) };
    const checked = restrictedScalar(scalar, constraint!.isFixed ? { enumeration: [value] } : {});
    const own = this.conversions.apply(type, checked);
    if (own === checked) return { value: own, initial: literal(value) };
    const text = quoted(scalar.live.format(value, { qualify: (_, local) => local }));
    return { value: own, initial: call(`${flat(own.converter)}.parse`, text, "{ resolve: () => '' }") };
  }

  private build({ variety, facets }: SimpleType, hint: string): LiveScalar {
    let base: LiveScalar;
    let bounds = {};
    if ('item' in variety) {
      base = listScalar(this.of(variety.item, `${hint} item`));
    } else if ('members' in variety) {
      base = unionScalar(variety.members.map((member) => this.of(member, `${hint} member`)));
    } else if (UNBOUNDED_INTEGERS.has(variety.builtIn) && (this.prefersBigInt || needsBigInt(facets))) {
      base = builtInScalar('bigint');
      bounds = UNBOUNDED_INTEGERS.get(variety.builtIn)!;
    } else {
      base = builtInScalar(withWhiteSpace(variety.builtIn, facets.limits?.whiteSpace?.text.trim()));
    }
    const mapped = mapFacets(facets, base, this.warnings);
    const scalar = restrictedScalar(base, { ...bounds, ...mapped });
    // A pattern may ask for zeros, signs or letter case, which only text keeps.
    const isText = base.primitive.every((type) => type === 'string' || type === 'string[]');
    return mapped.pattern && !isText ? verbatimScalar(scalar) : scalar;
  }

  private export(scalar: LiveScalar, type: SimpleType, hint: string): LiveScalar {
    const name = type.name ? this.naming.ofType(type.name) : this.naming.ofLocal(hint, 'Type');
    const docs = new Map(
      type.facets.enumeration?.map(({ text, node }) => [flat(literal(text)), documentationOf(node)]),
    );
    const isUnion =
      scalar.literals !== undefined || scalar.type.length > 1 || isLongList(type.facets.enumeration);
    const members = isUnion
      ? scalar.type.map((each) => ({ type: each, doc: docs.get(each) ?? [] }))
      : undefined;
    this.named.push({ name, doc: type.doc, converter: scalar.converter, members });
    return { ...scalar, converter: name, type: isUnion ? [name] : scalar.type };
  }
}

function withWhiteSpace(builtIn: string, whiteSpace: string | undefined): string {
  if (builtIn !== 'string' && builtIn !== 'normalizedString') return builtIn;
  return whiteSpace === 'collapse' ? 'token' : whiteSpace === 'replace' ? 'normalizedString' : builtIn;
}
