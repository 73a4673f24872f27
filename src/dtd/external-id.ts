import { quote } from '../errors/describe';
import { Fault } from '../errors/fault';
import { collapse, trim } from '../xml/characters';
import type { DtdScanner } from './dtd-scanner';

/** https://www.w3.org/TR/xml/#NT-ExternalID. Only a notation may have a public identifier alone. */
export function readExternalId(
  scanner: DtdScanner,
  isNotation = false,
): { publicId: string | undefined; systemId: string | undefined } {
  const keyword = scanner.match(/SYSTEM|PUBLIC/y) ?? scanner.expected('SYSTEM or PUBLIC');
  scanner.requireSpace();
  if (keyword === 'SYSTEM') return { publicId: undefined, systemId: scanner.literal() };

  const literal = scanner.literal();
  const bad = /[^-'()+,./:=?;!*#@$_% \r\na-zA-Z0-9]/u.exec(literal);
  if (bad) throw new Fault('syntax', `a public identifier cannot hold ${quote(bad[0])}`);
  const publicId = trim(collapse(literal));
  const spaced = scanner.skipSpace();
  if (isNotation && !scanner.seesQuote()) return { publicId, systemId: undefined };
  if (!spaced) scanner.expected('a space and a system identifier');
  return { publicId, systemId: scanner.literal() };
}
