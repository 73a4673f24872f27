import type { SoapAddressing } from './addressing';
import type { SoapSecurity } from './security/options';
import type { SoapVersion } from './versions';

/** What a client sets for all its SOAP calls. A call's own option takes the place of one, and `false` turns one off. */
export interface SoapDefaults {
  /** Default `'1.1'`. */
  version?: SoapVersion;
  /** Header blocks: instances, elements or what `soapHeader` gives. */
  headers?: readonly object[];
  /** Adds a WS-Security header with a UsernameToken, a Timestamp or both. */
  security?: SoapSecurity | false;
  /** Adds the `Action`, `MessageID` and `To` of WS-Addressing 1.0. */
  addressing?: SoapAddressing | boolean;
  /** Sends binary properties as attachments. */
  mtom?: boolean;
  /** Takes the finished envelope before each attempt, and gives the text to send. */
  sign?: ((envelope: string) => string | Promise<string>) | false;
}
