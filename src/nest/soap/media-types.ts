import type { SoapVersion } from '../../soap/versions';
import type { PlatformRequest } from '../host/messages';

const MEDIA_TYPES: Record<SoapVersion, string> = { '1.1': 'text/xml', '1.2': 'application/soap+xml' };

/** The version that a request's media type stands for. A multipart request names that type in a parameter. */
export function announcedVersion({ headers }: PlatformRequest): SoapVersion {
  return headers['content-type']?.toLowerCase().includes(MEDIA_TYPES['1.2']) ? '1.2' : '1.1';
}

/** The action of a request, or `''`. SOAP 1.2 has it in the media type, which in a multipart request is itself quoted. */
export function actionOf({ headers }: PlatformRequest): string {
  const [, quoted, bare] =
    /;\s*action=(?:\\?"([^"\\]*)|([^\s;"]+))/i.exec(headers['content-type'] ?? '') ?? [];
  return quoted ?? bare ?? String(headers.soapaction ?? '').replace(/^"(.*)"$/, '$1');
}

export function contentTypeOf(version: SoapVersion): string {
  return `${MEDIA_TYPES[version]}; charset=utf-8`;
}
