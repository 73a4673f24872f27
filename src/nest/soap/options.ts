import type { ControllerOptions } from '@nestjs/common';
import type { Roots } from '../../decode/roots';
import type { EncodeOptions } from '../../encode/options';
import type { AnyClass } from '../../metadata/class';
import type { ReceiveOptions } from '../body/options';
import type { XmlResponseOptions } from '../options';

/** The options of `@SoapController`, over those of the module. */
export interface SoapControllerOptions
  extends Omit<ReceiveOptions, 'preserve'>, Omit<ControllerOptions, 'path'> {
  /** What `GET ?wsdl` serves: with `true` a WSDL that is made from the operations, or a file from the working directory. */
  wsdl?: string | URL | boolean;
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
export interface SoapOperationOptions extends Pick<XmlResponseOptions, 'exact' | 'classTransformer'> {
  /** Its SOAP action in the WSDL. It picks the operation only where several take the same body. */
  action?: string;
  /** The classes of the details of its faults, for the WSDL. */
  faults?: readonly AnyClass[];
}
