/** Whether some decimals add up to a total, exactly: as numbers, 0.1 + 0.2 is not 0.3. */
export function addsUp(terms: string[], total: string): boolean {
  return /^0(\.0+)?$/.test(sum([...terms, negate(total)]));
}

export function sum(terms: string[]): string {
  const scale = terms.reduce((most, term) => Math.max(most, term.split('.')[1]?.length ?? 0), 0);
  const total = terms.reduce((all, term) => all + scaled(term, scale), 0n);
  const digits = String(total < 0n ? -total : total).padStart(scale + 1, '0');
  return (
    (total < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits)
  );
}

function negate(decimal: string): string {
  return decimal.startsWith('-') ? decimal.slice(1) : `-${decimal.replace('+', '')}`;
}

function scaled(decimal: string, scale: number): bigint {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(scale, '0'));
}
