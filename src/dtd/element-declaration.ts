import { limitFault } from '../input/limits';
import type { DtdScanner } from './dtd-scanner';

/** Checks the form of an element declaration, and keeps nothing of it. https://www.w3.org/TR/xml/#elemdecls */
export function readElementDeclaration(scanner: DtdScanner): void {
  scanner.name();
  scanner.requireSpace();
  if (scanner.take('EMPTY') || scanner.take('ANY')) return;
  if (!scanner.take('(')) scanner.expected('EMPTY, ANY or "("');
  scanner.skipSpace();
  if (scanner.take('#PCDATA')) readMixed(scanner);
  else readChildren(scanner);
}

function readMixed(scanner: DtdScanner): void {
  let hasNames = false;
  for (scanner.skipSpace(); scanner.take('|'); scanner.skipSpace()) {
    scanner.skipSpace();
    scanner.name();
    hasNames = true;
  }
  scanner.expect(hasNames ? ')*' : ')');
  if (!hasNames) scanner.take('*');
}

function readChildren(scanner: DtdScanner): void {
  const { limits } = scanner.context;
  // One entry for each open group: the separator that it uses, once that is known.
  const groups: (string | undefined)[] = [undefined];
  for (;;) {
    for (scanner.skipSpace(); scanner.take('('); scanner.skipSpace()) {
      if (groups.push(undefined) > limits.depth) throw limitFault('depth', limits);
    }
    scanner.name();
    for (;;) {
      scanner.match(/[?*+]/y);
      if (groups.length === 0) return;
      scanner.skipSpace();
      if (!scanner.take(')')) break;
      groups.pop();
    }
    const separator = groups[groups.length - 1];
    if (separator) scanner.expect(separator);
    else groups[groups.length - 1] = scanner.match(/[,|]/y) ?? scanner.expected('",", "|" or ")"');
  }
}
