import type { ControllerOptions } from '@nestjs/common';
import type { Roots } from '../../decode/roots';
import type { EncodeOptions } from '../../encode/options';
import type { ReceiveOptions } from '../body/options';
import type { XmlResponseOptions } from '../options';

/** The options of `@SoapController`, over those of the module. */
export interface SoapControllerOptions
  extends Omit<ReceiveOptions, 'preserve'>, Omit<ControllerOptions, 'path'> {
  /** The file that `GET ?wsdl` serves. A relative path starts at the working directory. */
  wsdl?: string | URL;
  /** Local files for what the WSDL imports, by location or by namespace, as for `generate`. */
  locations?: Readonly<Record<string, string | URL>>;
  /** The service's public URL in its WSDL. Default: the one that the WSDL was asked for at. */
  address?: string;
  /** The classes of header blocks that every operation understands. */
  headers?: Roots;
  /** The actors or roles that the service plays beside that of the last receiver. */
  roles?: readonly string[];
  /** How replies are written. */
  encode?: Omit<EncodeOptions, 'encoding'>;
}

/** The options of `@SoapOperation`. */
export type SoapOperationOptions = Pick<XmlResponseOptions, 'exact' | 'classTransformer'>;
