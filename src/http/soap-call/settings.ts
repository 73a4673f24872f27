import { describeValue } from '../../errors/describe';
import { isIterable } from '../../input/iterables';
import { classOf } from '../../metadata/class';
import type { SoapAddressing } from '../../soap/addressing';
import type { SoapDefaults } from '../../soap/defaults';
import type { SoapAttachment } from '../../soap/mtom/index';
import { checkSecurity, type SoapSecurity } from '../../soap/security/options';
import { checkVersion, type SoapVersion } from '../../soap/versions';
import type { XmlHeaders, XmlRequestOptions } from '../options';
import type { SoapCallOptions } from './options';

/** The options of a SOAP call over those of its client, checked. */
export interface SoapSettings {
  version: SoapVersion;
  action: string | undefined;
  addressingAction: string | undefined;
  blocks: readonly object[];
  security: SoapSecurity | undefined;
  addressing: SoapAddressing | undefined;
  sign: Exclude<SoapDefaults['sign'], false>;
  mtom: boolean;
  attachments: readonly SoapAttachment[];
  /** What is left for HTTP and for reading the reply. */
  request: XmlRequestOptions;
}

export function resolveSoapSettings(
  defaults: SoapDefaults = {},
  options: SoapCallOptions = {},
): SoapSettings {
  const {
    version = defaults.version,
    security = defaults.security,
    addressing = defaults.addressing,
    sign = defaults.sign,
    mtom = defaults.mtom,
    attachments = [],
    headers,
    httpHeaders,
    ...rest
  } = options;
  const blocks = Array.isArray(headers) ? (headers as readonly object[]) : undefined;
  if (headers && !blocks && (httpHeaders || !isHttpHeaders(headers)))
    throw new TypeError(
      'Give header blocks as a list in headers, and HTTP headers beside them in httpHeaders.',
    );
  if (defaults.headers && !Array.isArray(defaults.headers))
    throw new TypeError("soap.headers is a list of header blocks. HTTP headers go in the client's headers.");
  if (security) checkSecurity(security);
  if (sign && typeof sign !== 'function') throw new TypeError('sign must be a function, or false.');
  if (!Array.isArray(attachments))
    throw new TypeError(`attachments must be a list, not ${describeValue(attachments)}.`);
  return {
    version: checkVersion(version),
    action: options.action,
    addressingAction: options.addressingAction,
    blocks: blocks ?? defaults.headers ?? [],
    security: security || undefined,
    addressing: addressing === true ? {} : addressing || undefined,
    sign: sign || undefined,
    mtom: Boolean(mtom),
    attachments,
    request: {
      ...rest,
      headers: blocks ? httpHeaders : ((headers as XmlHeaders | undefined) ?? httpHeaders),
    },
  };
}

function isHttpHeaders(headers: object): boolean {
  if (isIterable(headers)) return true;
  return !classOf(headers) && Object.values(headers).every((value) => typeof value !== 'object');
}
