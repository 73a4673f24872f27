const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

/** A number in one of Word's formats. One that is not known here, or that cannot show the number, gives digits. */
export function formatNumber(value: number, format: string): string {
  if (format === 'none' || format === 'bullet') return '';
  if (format === 'decimalZero') return String(value).padStart(2, '0');
  if (!Number.isInteger(value) || value < 1 || value > 3999) return String(value);
  if (format === 'upperRoman') return roman(value);
  if (format === 'lowerRoman') return roman(value).toLowerCase();
  if (format === 'upperLetter') return letters(value);
  if (format === 'lowerLetter') return letters(value).toLowerCase();
  return String(value);
}

function roman(value: number): string {
  const [numeral, worth] = ROMAN.find(([, worth]) => worth <= value)!;
  return value === worth ? numeral : numeral + roman(value - worth);
}

/** After Z, Word counts AA, BB, CC. */
function letters(value: number): string {
  return String.fromCharCode(65 + ((value - 1) % 26)).repeat(Math.ceil(value / 26));
}
