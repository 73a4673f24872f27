import { XmlDefinitionError, XmlError } from '../errors/xml-error';
import { XmlConnectionError, XmlHttpError } from './errors';
import { SoapFault } from '../soap/fault';

const blamed = new WeakSet<object>();

/** Notes that an error is about a reply, since its class alone cannot tell that from a request or a file. */
export function blameUpstream<E>(error: E): E {
  if (error instanceof XmlError && !(error instanceof XmlDefinitionError)) blamed.add(error);
  return error;
}

/**
 * Whether an error came from the other side of an `XmlClient` call. It tells an invalid reply from an invalid request
 * or file, which have the same error classes.
 */
export function isUpstreamFault(error: unknown): boolean {
  if (error instanceof SoapFault) return error.status !== undefined;
  return error instanceof XmlHttpError || error instanceof XmlConnectionError || blamed.has(error as object);
}
