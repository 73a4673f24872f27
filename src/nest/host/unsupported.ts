import { Logger } from '@nestjs/common';

/** The error for a broken assumption about a package, if that assumption keeps secrets out of answers. */
export function unsupported(name: string, what: string): Error {
  return new Error(
    `${describe(name, what)} An answer could show what it should hide, so use another version of it.`,
  );
}

/** Tells of any other broken assumption. */
export function warnUnsupported(name: string, what: string): void {
  new Logger('XmlModule').warn(describe(name, what));
}

function describe(name: string, what: string): string {
  return `saxbind does not work with the installed ${name}: ${what}.`;
}
