import { describeValue } from '../../errors/describe';

/** What goes into the WS-Security header of a request. */
export interface SoapSecurity {
  /** Adds a UsernameToken. */
  username?: string;
  password?: string;
  /** Sends a SHA-1 digest of the password, with a nonce and the time, in place of its text. */
  digest?: boolean;
  /** Sends a nonce and the time with a password in text too. */
  nonce?: boolean;
  /** Adds a Timestamp that expires after this many seconds. `true` means 300. */
  timestamp?: number | boolean;
  /** Whether the receiver has to process the header. Default true. */
  mustUnderstand?: boolean;
  /** Whom the header is for: `actor` in SOAP 1.1, `role` in 1.2. */
  role?: string;
}

/** A time after the year 9999 has no plain `xs:dateTime` form. */
const LONGEST_LIFETIME = 1e11;

/** Refuses options that would send less than was meant. No message shows the password. */
export function checkSecurity(security: SoapSecurity): void {
  if (typeof security !== 'object')
    throw new TypeError('security must be an object, such as { username, password }, or false.');
  const { username, password, digest, timestamp = false } = security;
  // A key that is there but undefined is most often an environment variable that was not set.
  for (const name of ['username', 'password'] as const) {
    const value: unknown = security[name];
    if (name in security && typeof value !== 'string')
      throw new TypeError(
        `security.${name} must be a string, not ${value === null ? 'null' : typeof value}.`,
      );
  }
  if (username === undefined && (password !== undefined || timestamp === false))
    throw new TypeError('security needs a username, unless it has only a timestamp.');
  if (digest && password === undefined) throw new TypeError('security.digest needs a password.');
  if (!digest && /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(password ?? ''))
    throw new TypeError('security.password holds a character that XML cannot carry.');
  const isLifetime = typeof timestamp === 'number' && timestamp > 0 && timestamp <= LONGEST_LIFETIME;
  if (typeof timestamp !== 'boolean' && !isLifetime)
    throw new TypeError(
      `security.timestamp must be a lifetime in seconds, such as 300, not ${describeValue(timestamp)}.`,
    );
}
