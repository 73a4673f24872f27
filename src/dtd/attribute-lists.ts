import type { Allowance } from '../input/allowance';
import type { XmlAttribute } from '../xml/nodes';
import type { AttributeList } from './dtd';
import type { DtdScanner } from './dtd-scanner';

/** https://www.w3.org/TR/xml/#attdecls */
export function readAttributeList(scanner: DtdScanner): void {
  const { dtd, entities } = scanner.context;
  const element = scanner.name();
  const list: AttributeList = dtd.attributeLists.get(element) ?? { collapses: new Map(), defaults: [] };
  dtd.attributeLists.set(element, list);

  while (scanner.skipSpace() && !scanner.sees('>')) {
    const name = scanner.name();
    scanner.requireSpace();
    const collapses = !scanner.take('CDATA');
    if (collapses) readTokenType(scanner);
    scanner.requireSpace();
    const literal = readDefault(scanner);
    if (scanner.ignoresDeclarations) continue;

    const before = entities.allowance.expanded;
    const value = literal && entities.normalizeAttribute(literal, scanner.inputs.length > 1);
    if (list.collapses.has(name)) continue;
    list.collapses.set(name, collapses);
    if (value === undefined) continue;
    list.defaults.push({
      name,
      value: collapses ? collapseSpaces(value) : value,
      expansion: entities.allowance.expanded - before,
    });
  }
}

function readTokenType(scanner: DtdScanner): void {
  if (scanner.match(/IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y)) return;
  const isNotation = scanner.take('NOTATION');
  if (isNotation) scanner.requireSpace();
  if (!scanner.take('(')) scanner.expected('an attribute type');
  do {
    scanner.skipSpace();
    if (isNotation) scanner.name();
    else scanner.nmtoken();
    scanner.skipSpace();
  } while (scanner.take('|'));
  scanner.expect(')');
}

function readDefault(scanner: DtdScanner): string | undefined {
  if (scanner.take('#REQUIRED') || scanner.take('#IMPLIED')) return undefined;
  if (scanner.take('#FIXED')) scanner.requireSpace();
  return scanner.literal();
}

/** Normalises an element's attributes by their declared types. */
export function normalizeAttributes(list: AttributeList, attributes: XmlAttribute[]): void {
  for (const attribute of attributes) {
    if (list.collapses.get(attribute[0])) attribute[1] = collapseSpaces(attribute[1]);
  }
}

/** Adds the declared defaults that an element lacks. */
export function addDefaults(list: AttributeList, attributes: XmlAttribute[], allowance: Allowance): void {
  if (list.defaults.length === 0) return;
  const given = new Set(attributes.map(([name]) => name));
  for (const { name, value, expansion } of list.defaults) {
    if (given.has(name)) continue;
    allowance.expand(expansion);
    allowance.charge('default attributes', name.length + Math.max(value.length - expansion, 0), 1);
    attributes.push([name, value]);
  }
}

/** Spaces only: a tab or newline that is left came from a character reference, and stays. */
function collapseSpaces(value: string): string {
  return value.split(' ').filter(Boolean).join(' ');
}
