import { describeCharacter, quote } from '../errors/describe';
import { Fault } from '../errors/fault';
import { InputDecoder } from '../input/input-decoder';
import type { ExternalRequest, ReadOptions } from '../input/read-options';
import { findForbidden } from '../xml/characters';

// https://www.w3.org/TR/xml/#NT-TextDecl
const S = '[ \\t\\n]';
const pair = (name: string, value: string): string => `${S}+${name}${S}*=${S}*(?:"${value}"|'${value}')`;
const VERSION = pair('version', '1\\.0');
const ENCODING = pair('encoding', '[A-Za-z][\\w.-]*');
const TEXT_DECLARATION = new RegExp(`^<\\?xml(?:${VERSION})?${ENCODING}${S}*\\?>`);
const VERSION_ONLY = new RegExp(`^<\\?xml${VERSION}${S}*\\?>`);

/** The text of an external entity without its text declaration, or `undefined` if it is not to be had. */
export function readExternal(request: ExternalRequest, options: ReadOptions): string | undefined {
  const content = options.resolveExternal?.(request);
  if (content === undefined || content === null) return undefined;

  const where = `in ${quote(request.systemId)}`;
  const decoder = new InputDecoder({ defaultEncoding: options.defaultEncoding });
  const text = decoder.decode(content, true).replace(/\r\n?/g, '\n');
  if (decoder.fault) throw new Fault(decoder.fault.code, `${where}, ${decoder.fault.message}`);
  const forbidden = findForbidden(text);
  if (forbidden >= 0) {
    throw new Fault(
      'syntax',
      `${where}, ${describeCharacter(text.charCodeAt(forbidden))} is not allowed in XML`,
    );
  }

  if (!/^<\?xml[ \t\n]/.test(text)) return text;
  const declaration = TEXT_DECLARATION.exec(text) ?? (options.pedantic ? null : VERSION_ONLY.exec(text));
  if (!declaration) {
    throw new Fault(
      'syntax',
      `${where}, the text declaration must have an encoding, and before it at most version="1.0"`,
    );
  }
  return text.slice(declaration[0].length);
}
