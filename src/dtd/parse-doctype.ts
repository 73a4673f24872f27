import { quote } from '../errors/describe';
import { Fault, type FaultPlace } from '../errors/fault';
import type { Place } from '../errors/xml-issue';
import type { Entity, XmlDoctype } from './dtd';
import { type DtdContext, DtdScanner } from './dtd-scanner';
import { readExternalId } from './external-id';
import { readSubset } from './subset';

/** Reads a whole `<!DOCTYPE …>` that starts at `start`, and fills the context's DTD. */
export function parseDoctype(text: string, start: Place, context: DtdContext): XmlDoctype {
  const scanner = new DtdScanner(text, context);
  try {
    return readDoctype(scanner);
  } catch (error) {
    if (error instanceof Fault) locate(error, scanner, start);
    throw error;
  }
}

/** https://www.w3.org/TR/xml/#NT-doctypedecl */
function readDoctype(scanner: DtdScanner): XmlDoctype {
  const { dtd, base } = scanner.context;
  scanner.expect('<!DOCTYPE');
  scanner.requireSpace();
  const name = scanner.name();
  const hasId = scanner.skipBlanks() && !scanner.sees('[') && !scanner.sees('>');
  const { publicId, systemId } = hasId
    ? readExternalId(scanner)
    : { publicId: undefined, systemId: undefined };
  dtd.isOpen = hasId;
  scanner.skipBlanks();

  let internalSubset: string | undefined;
  if (scanner.take('[')) {
    const from = scanner.input.index;
    readSubset(scanner);
    internalSubset = scanner.input.text.slice(from, scanner.input.index);
    scanner.expect(']');
    scanner.skipBlanks();
  }
  if (!scanner.sees('>')) scanner.expected('">"');
  if (hasId)
    readExternalSubset(scanner, {
      name,
      publicId,
      systemId,
      base,
      unparsed: false,
      isSubset: true,
      declaredOutside: false,
    });
  return { name, publicId, systemId, internalSubset, notations: dtd.notations };
}

function readExternalSubset(scanner: DtdScanner, subset: Entity): void {
  const { dtd, entities } = scanner.context;
  if (entities.textOf(subset) === undefined) {
    dtd.unread ??= subset.systemId;
    return;
  }
  scanner.enter(subset);
  readSubset(scanner);
  if (!scanner.atEnd) scanner.expected('a declaration');
  scanner.leave();
}

/** Puts a fault at its place in the document, and names the entity that it is in, if any. */
function locate(fault: Fault, scanner: DtdScanner, start: Place): void {
  const [document] = scanner.inputs;
  const { entity, text, index } = scanner.input;
  fault.place = placeIn(document.text, document.index, start);
  if (!entity) return;
  const { line } = placeIn(text, index, { line: 1, column: 1 });
  fault.message +=
    entity.systemId === undefined
      ? ` (in %${entity.name};)`
      : ` (in ${quote(entity.systemId)}, line ${line})`;
}

function placeIn(text: string, offset: number, start: Place): FaultPlace {
  const lines = text.slice(0, offset).split('\n');
  const column = [...lines[lines.length - 1]].length + (lines.length > 1 ? 1 : start.column);
  return { line: start.line + lines.length - 1, column, offset, text };
}
