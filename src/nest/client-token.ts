import { Inject, type InjectionToken } from '@nestjs/common';
import { XmlClient } from '../http/client';

/** The token of a registered client, for `inject` lists and `overrideProvider`. */
export function getXmlClientToken(name?: string): InjectionToken<XmlClient> {
  return name === undefined ? XmlClient : `XmlClient(${name})`;
}

/**
 * Injects the client that was registered under a name.
 *
 * @example
 * constructor(@InjectXmlClient('tax') private readonly tax: XmlClient) {}
 */
export function InjectXmlClient(name?: string): PropertyDecorator & ParameterDecorator {
  return Inject(getXmlClientToken(name));
}
