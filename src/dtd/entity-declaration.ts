import { Fault } from '../errors/fault';
import { isName } from '../xml/names';
import type { Entity } from './dtd';
import type { DtdScanner } from './dtd-scanner';
import { BARE_AMPERSAND, characterOf } from './entities';
import { readExternalId } from './external-id';

/** https://www.w3.org/TR/xml/#sec-entity-decl */
export function readEntityDeclaration(scanner: DtdScanner): void {
  const { dtd } = scanner.context;
  const { base } = scanner.input;
  const declaredOutside = scanner.inputs.length > 1;
  const isParameter = scanner.take('%');
  if (isParameter) scanner.requireSpace();
  const entity: Entity = { name: scanner.colonlessName(), base, unparsed: false, declaredOutside };
  scanner.requireSpace();

  if (scanner.seesQuote()) {
    entity.text = replacementText(scanner, scanner.literal());
  } else {
    Object.assign(entity, readExternalId(scanner));
    entity.unparsed = !isParameter && scanner.skipSpace() && scanner.take('NDATA');
    if (entity.unparsed) {
      scanner.requireSpace();
      scanner.name();
    }
  }

  const declared = isParameter ? dtd.parameterEntities : dtd.entities;
  if (!scanner.ignoresDeclarations && !declared.has(entity.name)) declared.set(entity.name, entity);
}

/** https://www.w3.org/TR/xml/#intern-replacement */
function replacementText(scanner: DtdScanner, literal: string): string {
  return literal.replace(
    /([&%])([^;&%]*)(;?)/g,
    (reference, sign: string, name: string, semicolon: string) => {
      if (sign === '&' && semicolon && name[0] === '#') return characterOf(name);
      if (!semicolon || !isName(name)) {
        throw new Fault(
          'syntax',
          sign === '&' ? BARE_AMPERSAND : 'a bare % in an entity value must be written as &#37;',
        );
      }
      return sign === '&' ? reference : includedText(scanner, name);
    },
  );
}

function includedText(scanner: DtdScanner, name: string): string {
  if (!scanner.input.external) {
    throw new Fault('syntax', `%${name}; cannot stand inside a declaration of the internal subset`);
  }
  const entity = scanner.parameterEntity(name);
  if (!entity) return '';
  const { entities } = scanner.context;
  const text = replacementText(scanner, entities.enter(entity));
  entities.leave(entity);
  return text;
}
