import { quote } from '../../errors/describe';
import { append } from '../../xml/append';
import { type Attributes, heldAttribute, type Held } from './held';
import type { Refuse } from './refusal';

const isUnqualified = (uri: string): boolean => uri === '';

const isEmpty = (element: Held): boolean => element.children.length === 0 && element.text === '';

export function idOf(element: Attributes): string | undefined {
  return heldAttribute(element, 'id') ?? heldAttribute(element, 'id', isUnqualified);
}

/** The id that `enc:ref` or `href` names. Some peers write SOAP 1.2's with a `#` too. */
export function referenceOf(element: Attributes): string | undefined {
  const ref = heldAttribute(element, 'ref');
  if (ref !== undefined) return ref.replace(/^#/, '');
  const href = heldAttribute(element, 'href', isUnqualified);
  return href?.startsWith('#') ? href.slice(1) : undefined;
}

/** The values of a message by id. https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383513 */
export class IdTable {
  private readonly byId = new Map<string, Held[]>();
  private readonly used = new Set<string | undefined>();

  constructor(private readonly refuse: Refuse) {}

  add(element: Held): void {
    if (element.attributes.length === 0) return;
    const [id, reference] = [idOf(element), referenceOf(element)];
    if (id !== undefined) append(this.byId, id, element);
    if (reference !== undefined) this.used.add(reference);
  }

  isReferredTo(element: Held): boolean {
    return this.used.has(idOf(element));
  }

  /** Whether an element may refer to anything, or is referred to. */
  isLinked(element: Held): boolean {
    return (
      (heldAttribute(element, 'href', isUnqualified) ?? referenceOf(element)) !== undefined ||
      this.isReferredTo(element)
    );
  }

  /** Whether an element names an id that the message has. */
  refersHere(element: Held): boolean {
    const id = referenceOf(element);
    return id !== undefined && this.byId.has(id);
  }

  /** Refuses a value that is elsewhere, and would else be read as empty. A `cid:` names an attachment, which the caller gets. */
  checkIsHere(element: Held): void {
    const href = heldAttribute(element, 'href', isUnqualified);
    if (href && !/^cid:/i.test(href) && isEmpty(element))
      throw this.refuse(
        'missing',
        `<${element.local}> refers to ${quote(href)}, which is outside the message`,
        element,
      );
  }

  /** What an element refers to, if it is a reference. `open` has the values that it is a part of. */
  targetOf(element: Held, open: ReadonlySet<Held>): Held | undefined {
    const id = referenceOf(element);
    if (id === undefined || !isEmpty(element)) return undefined;
    const subject = `<${element.local}> refers to the id ${quote(id)}`;
    const [target, other] = this.byId.get(id) ?? [];
    if (!target) throw this.refuse('missing', `${subject}, which no element has`, element);
    if (other) {
      const lines = `${target.start.line} and ${other.start.line}`;
      throw this.refuse('repeated', `${subject}, which two elements have, on lines ${lines}`, element);
    }
    if (open.has(target))
      throw this.refuse(
        'type',
        `${subject}, which leads back to it; a circular reference cannot be read`,
        element,
      );
    return target;
  }
}
