import { Fault } from '../errors/fault';
import { readAttributeList } from './attribute-lists';
import type { DtdScanner } from './dtd-scanner';
import { readElementDeclaration } from './element-declaration';
import { readEntityDeclaration } from './entity-declaration';
import { readExternalId } from './external-id';

const DECLARATIONS: Record<string, (scanner: DtdScanner) => void> = {
  '<!ELEMENT': readElementDeclaration,
  '<!ATTLIST': readAttributeList,
  '<!ENTITY': readEntityDeclaration,
  '<!NOTATION': readNotation,
};

/** Reads declarations up to the end of the current input, or to a `]` in it. https://www.w3.org/TR/xml/#NT-intSubset */
export function readSubset(scanner: DtdScanner): void {
  const ownLevel = scanner.inputs.length;
  // For each open INCLUDE section, the level of the input that it started in.
  const sections: number[] = [];
  for (;;) {
    scanner.skipBlanks();
    const level = scanner.inputs.length;
    if (scanner.atEnd) {
      if (sections.at(-1) === level) scanner.expected('"]]>"');
      if (level === ownLevel) return;
      scanner.leave();
    } else if (sections.length > 0 && scanner.take(']]>')) {
      sections.pop();
    } else if (level === ownLevel && scanner.sees(']')) {
      return;
    } else if (scanner.input.external && scanner.take('<![')) {
      if (readSectionStart(scanner)) sections.push(level);
    } else if (!scanner.includeReference()) {
      readMarkup(scanner);
    }
  }
}

function readMarkup(scanner: DtdScanner): void {
  if (scanner.take('<?')) return readProcessingInstruction(scanner);
  if (scanner.take('<!--')) {
    scanner.until('--');
    return scanner.expect('>');
  }
  const keyword =
    scanner.match(/<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)/y) ?? scanner.expected('a declaration');
  scanner.startDeclaration();
  scanner.requireSpace();
  DECLARATIONS[keyword](scanner);
  scanner.skipSpace();
  scanner.expect('>');
}

/** Tells whether the section is included; an ignored one is skipped whole. https://www.w3.org/TR/xml/#sec-condition-sect */
function readSectionStart(scanner: DtdScanner): boolean {
  scanner.startDeclaration();
  scanner.skipSpace();
  const keyword = scanner.match(/INCLUDE|IGNORE/y) ?? scanner.expected('INCLUDE or IGNORE');
  scanner.skipSpace();
  scanner.expect('[');
  if (keyword === 'INCLUDE') return true;
  if (scanner.atEnd) scanner.skipSpace();
  for (let depth = 1; depth > 0;) depth += scanner.until(']]>').split('<![').length - 2;
  return false;
}

function readProcessingInstruction(scanner: DtdScanner): void {
  const target = scanner.colonlessName();
  if (target.toLowerCase() === 'xml')
    throw new Fault('syntax', 'an XML declaration cannot stand inside a DTD');
  if (!scanner.skipBlanks() && !scanner.sees('?>')) scanner.expected('a space');
  scanner.context.processingInstruction(target, scanner.until('?>'));
}

function readNotation(scanner: DtdScanner): void {
  const name = scanner.colonlessName();
  scanner.requireSpace();
  scanner.context.dtd.notations.push({ name, ...readExternalId(scanner, true) });
}
