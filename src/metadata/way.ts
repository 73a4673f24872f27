// Where a value is in an instance, for the issues of code that goes through the traversal.
import { NOWHERE, type XmlIssue, type XmlIssueCode } from '../errors/xml-issue';
import { pathTo } from './groups';
import { ownPath } from './kinds';
import { ANY_NAME, type ClassPlan, isElementPlan, type PropertyPlan } from './plan';
import type { Item } from './traverse';

/** The name of a root, or an item of a property. It is put into words only for an issue. */
export type Way = string | { owner: Way; property: PropertyPlan; item: Item };

export function wayToRoot({ root, typeName }: ClassPlan): Way {
  return (root?.name ?? typeName).local;
}

export function wayInto(owner: Way, property: PropertyPlan, item: Item): Way {
  return { owner, property, item };
}

/** An issue of the value at the end of a way, or of one of its keys. */
export function issueAt(way: Way, code: XmlIssueCode, message: string, key = ''): XmlIssue {
  let path = '';
  const keys = key ? [key] : [];
  for (; typeof way !== 'string'; way = way.owner) {
    const { property, item } = way;
    const { form, index } = item;
    const step =
      isElementPlan(form) && form.name.local !== ANY_NAME ? `/${form.name.local}` : ownPath(property);
    path = pathTo(property, step) + (index >= 0 && step ? `[${index + 1}]` : '') + path;
    const place = index >= 0 ? `[${index}]` : item.key === undefined ? '' : `.${String(item.key)}`;
    keys.unshift(property.key + place + (property.kind === 'choice' ? '.value' : ''));
  }
  return { code, message, path: `/${way}${path}`, property: keys.join('.'), ...NOWHERE };
}
