import { type Converter, xs } from 'saxbind';

const parse = (type: Converter<unknown>, text: string) => type.parse(text, { resolve: () => undefined });
const format = (type: Converter<unknown>, value: unknown) => type.format(value, { qualify: () => '' });

test('a float compares in 32 bits, and a double in 64', () => {
  expect(parse(xs.restriction(xs.float, { minInclusive: 0.7 }), '0.699999988')).toBe(0.699999988);
  expect(() => parse(xs.restriction(xs.float, { minInclusive: 0.7 }), '0.6999999')).toThrow('at least');
  expect(() => parse(xs.restriction(xs.float, { maxExclusive: 0.7 }), '0.699999988')).toThrow('less than');
  expect(() => parse(xs.restriction(xs.double, { minInclusive: 0.7 }), '0.699999988')).toThrow('at least');
  expect(parse(xs.restriction(xs.float, { enumeration: [0.7] }), '0.699999988')).toBe(0.7);
});

test('lists and unions compare as their parts do', () => {
  const floats = xs.restriction(xs.list(xs.float), { enumeration: [[0.7, 1]] });
  expect(parse(floats, '0.699999988 1')).toEqual([0.699999988, 1]);
  expect(() => parse(floats, '0.7')).toThrow('is not');
  expect(parse(xs.restriction(xs.union(xs.decimal, xs.token), { enumeration: ['1.0'] }), '1.00')).toBe('1.0');
  expect(() =>
    parse(xs.restriction(xs.union(xs.token, xs.decimal), { enumeration: ['1.0'] }), '1.00'),
  ).toThrow('is not');
});

const pattern = /^\d\.\d\d$/u;
const enumeration = ['1.0'];

test.each<[Converter<unknown>, string]>([
  [xs.restriction(xs.decimal, { enumeration, pattern }), '1.00'],
  [xs.restriction(xs.restriction(xs.decimal, { pattern }), { enumeration }), '1.00'],
  [xs.restriction(xs.restriction(xs.decimal, { enumeration }), { pattern }), '1.00'],
  [xs.restriction(xs.time, { enumeration: ['13:00:00+01:00'], pattern: /Z$/ }), '12:00:00Z'],
  [xs.restriction(xs.duration, { enumeration: ['P1D'], pattern: /H$/ }), 'PT24H'],
])('a value keeps its spelling if a pattern refuses the listed one (%#)', (type, text) => {
  expect(format(type, parse(type, text))).toBe(text);
});

test('the facets of a decimal hold for a number that is written', () => {
  const type = xs.restriction(xs.decimal, {
    minInclusive: '0.0000001',
    maxExclusive: '2.50',
    fractionDigits: 7,
  });
  expect(format(type, 1e-7)).toBe('0.0000001');
  expect(() => format(type, 2.5)).toThrow('less than 2.50');
  expect(format(xs.restriction(xs.decimal, { enumeration: ['1.50'] }), 1.5)).toBe('1.5');
});

test('an xs:date is a day of the Gregorian calendar', () => {
  const isRead = (text: string) => {
    try {
      return parse(xs.date, text) === text;
    } catch {
      return false;
    }
  };
  const months = (year: number) => (year === 2023 ? [...Array(12).keys()] : [1]);
  for (let year = 1800; year <= 2400; year++) {
    for (const month of months(year)) {
      for (const day of [28, 29, 30, 31]) {
        const text = `${year}-${String(month + 1).padStart(2, '0')}-${day}`;
        expect([text, isRead(text)]).toEqual([
          text,
          new Date(Date.UTC(year, month, day)).getUTCDate() === day,
        ]);
      }
    }
  }
});
