import type { XmlElement } from 'saxbind';
import { children, findChild } from 'saxbind/tree';
import { salvagedText } from './salvaged-text';

/** Office Math on one line, such as `x=(-b±√(b^2-4ac))/(2a)`. */
export function equationText(elements: XmlElement[], separator = ''): string {
  return elements.map(partText).join(separator);
}

function partText(element: XmlElement): string {
  const local = element.name.replace(/.*:/, '');
  const all = (name: string, separator = ''): string =>
    equationText(children(element, `*:${name}`), separator);
  const operand = (name: string, sign = ''): string =>
    all(name).replace(/.+/s, (text) => sign + bracketed(text));
  const setting = (name: string, fallback: string): string => {
    const properties = findChild(element, `*:${local}Pr`);
    const found = properties && findChild(properties, `*:${name}`);
    return found?.attributes.find(([key]) => /(^|:)val$/.test(key))?.[1] ?? fallback;
  };
  const scripts = (): string => operand('sub', '_') + operand('sup', '^');

  switch (local) {
    case 't':
    case 'del':
    case 'moveFrom':
      return salvagedText(element);
    case 'f':
      return operand('num') + operand('den', setting('type', '') === 'noBar' ? '¦' : '/');
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return all('e') + scripts();
    case 'sPre':
      return scripts() + all('e');
    case 'limLow':
    case 'limUpp':
      return all('e') + operand('lim', local === 'limLow' ? '_' : '^');
    case 'rad':
      return `√${all('deg').replace(/.+/s, '[$&]')}${operand('e')}`;
    case 'nary':
      return `${setting('chr', '∫')}${scripts()} ${all('e')}`;
    case 'func':
      return `${all('fName')} ${all('e')}`;
    case 'acc':
      return operand('e') + setting('chr', '\u0302');
    case 'bar':
      return operand('e', setting('pos', 'bot') === 'top' ? '¯' : '▁');
    case 'd':
      return setting('begChr', '(') + all('e', setting('sepChr', '|')) + setting('endChr', ')');
    case 'm':
      return all('mr', '; ');
    case 'mr':
      return all('e', ', ');
    case 'eqArr':
      return all('e', '; ');
    default:
      return equationText(children(element));
  }
}

function bracketed(text: string): string {
  return /^(.|\d+|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}
