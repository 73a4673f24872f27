import { camelCase } from '../code/identifiers';
import type { Child, Choice, ClassModel } from '../model/model';
import {
  type Attribute,
  builtInType,
  type ComplexType,
  type Element,
  type SimpleType,
} from '../xsd/components';
import type { Content } from './inheritance';
import { describeChild, type Draft } from './members';
import type { Naming } from './naming';
import type { Scalars } from './scalars';
import { type Slot, slotsOf } from './slots';

const ONCE = { min: 1, max: 1 };
const MANY = { min: 0, max: Infinity };

export const ANY_ATTRIBUTES: Draft = { kind: 'anyAttributes', hint: 'attributes', doc: [], ...ONCE };

/** Whether `null` would lose something of a nil element of this type. */
export function mapsNil({ attributes, hasAnyAttribute, isAbstract }: ComplexType): boolean {
  return attributes.length > 0 || hasAnyAttribute || isAbstract;
}

/** Maps attributes and content to the properties that they need. */
export class Drafts {
  private readonly choices = new Map<string, Choice>();

  constructor(
    private readonly scalars: Scalars,
    private readonly naming: Naming,
    /** The class of a complex type, or the simple type that stands for it. */
    private readonly resolve: (type: ComplexType) => ClassModel | SimpleType,
  ) {}

  attribute({ name, doc, type, isRequired, value: constraint }: Attribute, owner: string): Draft {
    const { value, initial } = this.scalars.ofAttribute(type, `${owner} ${name.local}`, constraint);
    const presence = isRequired ? ONCE : { min: 0, max: 1, initial };
    return { kind: 'attribute', name, value, doc, hint: name.local, ...presence };
  }

  /** `elements` are those that have this text, of which any may give it a default. */
  text(type: SimpleType, owner: string, elements: readonly Element[]): Draft {
    const constraints = new Set(elements.map(({ value }) => value));
    const [constraint] = constraints.size === 1 ? constraints : [];
    const value = this.scalars.ofElement(type, `${owner} value`, constraint);
    const mayBeEmpty = constraints.size > 1 && !value.live.acceptsEmpty;
    return { kind: 'text', value, hint: 'value', doc: [], min: mayBeEmpty ? 0 : 1, max: 1 };
  }

  content({ text, particle, isMixed }: Content, owner: string, elements: readonly Element[]): Draft[] {
    if (text) return [this.text(text, owner, elements)];
    const slots = slotsOf(particle);
    if (!isMixed) return slots.map((slot) => this.slot(slot, owner, slots));
    if (slots.length === 0) return [this.text(builtInType('string'), owner, [])];
    const whole = {
      elements: slots.flatMap((slot) => slot.elements),
      hasAny: slots.some((slot) => slot.hasAny),
    };
    const choice = this.choice(whole, true, owner, `${owner} content`);
    return [{ kind: 'choice', choice, hint: 'content', doc: [], ...MANY }];
  }

  private slot(slot: Slot, owner: string, all: Slot[]): Draft {
    const { min, max, elements, leaves } = slot;
    const [leaf] = leaves;
    const head = leaves.length === 1 && leaf.kind === 'element' ? leaf.element : undefined;
    const doc = leaves.length > 1 && elements.length > 1 ? [] : leaf.doc;
    const child = elements.length === 1 && !slot.hasAny ? this.child(elements[0], owner) : undefined;
    if (child) {
      const own = doc.length > 0 ? doc : elements[0][0].doc;
      return { kind: 'element', ...child, hint: child.name.local, doc: own, min, max };
    }
    if (elements.length === 0)
      return { kind: 'any', takesRepeats: admitsSingles(slot, all), hint: 'any', doc, min, max };

    const shared = head?.name.local ?? slot.group;
    const names = elements.map(([{ name }]) => name.local);
    const isPair = names.length === 2 && !slot.hasAny && names.join('').length < 32;
    const fallback = max === 1 ? 'choice' : all.length === 1 ? 'content' : 'items';
    const hint = shared ?? (isPair && max === 1 ? names.join(' or ') : fallback);
    const choice = this.choice(slot, false, owner, shared ? `${shared} choice` : `${owner} ${fallback}`);
    return { kind: 'choice', choice, hint, doc: doc.length > 0 ? doc : (head?.doc ?? []), min, max };
  }

  private choice(
    slot: Pick<Slot, 'elements' | 'hasAny'>,
    hasText: boolean,
    owner: string,
    hint: string,
  ): Choice {
    const children = slot.elements.flatMap((declarations) => this.child(declarations, owner) ?? []);
    const hasAny = slot.hasAny || children.length < slot.elements.length;
    const key = [hasText, hasAny, ...children.map(describeChild)].join();
    let choice = this.choices.get(key);
    if (choice) return choice;
    const typeName = this.naming.ofLocal(hint.replace(/(?<=choice) choice$/i, ' value'), 'Value');
    const casesName = this.naming.names.claim(camelCase(`${hint.replace(/(?: ?choice)+$/i, '')} cases`));
    this.choices.set(key, (choice = { typeName, casesName, children, hasText, hasAny }));
    return choice;
  }

  /** The child that the declarations of one name describe, unless they give it different types. */
  private child(declarations: Element[], owner: string): Child | undefined {
    const [{ name, type: typeOf, value: constraint }] = declarations;
    const type = typeOf();
    if (declarations.some((other) => other.type() !== type)) return undefined;
    const target = type.kind === 'complex' ? this.resolve(type) : type;
    const isShared = declarations.every(({ value }) => value?.text === constraint?.text);
    return {
      name,
      value:
        'kind' in target
          ? this.scalars.ofElement(target, `${owner} ${name.local}`, isShared ? constraint : undefined)
          : target,
      isNillable:
        declarations.some(({ isNillable }) => isNillable) && !(type.kind === 'complex' && mapsNil(type)),
    };
  }
}

/** Whether a wildcard may match the second occurrence of an element that is declared once, as Salesforce's `Id` has. */
function admitsSingles({ leaves }: Slot, all: Slot[]): boolean {
  const uris = all.flatMap(({ max, elements }) => (max === 1 ? elements.map(([{ name }]) => name.uri) : []));
  return leaves.some((leaf) => leaf.kind === 'wildcard' && uris.some((uri) => leaf.admits(uri)));
}
