import type { XmlElement } from 'saxbind';
import { children } from 'saxbind/tree';

/** The text in an element that no class maps. */
export function salvagedText(element: XmlElement): string {
  const local = element.name.replace(/.*:/, '');
  if (local === 't') return element.children.filter((child) => typeof child === 'string').join('');
  if (local === 'del' || local === 'moveFrom') return '';
  const pieces = children(element).map(salvagedText).filter(Boolean);
  return pieces.join(children(element, '*:p').length > 0 ? ' ' : '');
}
