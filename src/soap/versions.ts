import { describeValue } from '../errors/describe';

/** A version of SOAP. */
export type SoapVersion = '1.1' | '1.2';

export const ENVELOPE_NAMESPACES: Record<SoapVersion, string> = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
};

/** The attribute of a header block that says whom it is for. */
export const ROLE_ATTRIBUTES: Record<SoapVersion, string> = { '1.1': 'actor', '1.2': 'role' };

/** The version that an option asks for. */
export function checkVersion(version: unknown = '1.1'): SoapVersion {
  if (version === '1.1' || version === '1.2') return version;
  throw new TypeError(`version must be '1.1' or '1.2', not ${describeValue(version)}.`);
}

/** The version whose envelope is in a namespace. */
export function versionOf(uri: string): SoapVersion | undefined {
  return (['1.1', '1.2'] as const).find((version) => ENVELOPE_NAMESPACES[version] === uri);
}
