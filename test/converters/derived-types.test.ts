import { type Converter, xs } from 'saxbind';

const CONTEXT = { resolve: () => '', qualify: (_: string, local: string) => local };
const parse = <T>(type: Converter<T>, text: string) => type.parse(text, CONTEXT);
const format = (type: Converter<any>, value: unknown) => type.format(value, CONTEXT);

describe('xs.restriction', () => {
  test.each<[any, string, string, string]>([
    [xs.decimal, '9.99', '10', '10.000000000000000000001'],
    [xs.decimal, '-1.5', '-.25', '-0.0'],
    [xs.long, '-1', '9007199254740992', '9007199254740993'],
    [Date, '2025-01-01', '2025-01-02', '2025-01-03'],
    [xs.dateTime, '2025-01-01T12:00:00+02:00', '2025-01-01T11:00:00Z', '2025-01-01T11:00:00.0000001Z'],
    [xs.date, '-0001-12-31', '0099-01-01-05:00', '400000-01-01'],
    [xs.time, '09:00:00', '10:00:00', '09:00:00-02:00'],
    [xs.gYear, '1999', '2000-05:00', '2001'],
    [xs.gYearMonth, '1999-12', '2000-01', '2000-02'],
    [xs.gMonth, '--01', '--02', '--11'],
    [xs.gMonthDay, '--01-31', '--02-29', '--03-01'],
    [xs.gDay, '---01', '---02', '---31'],
    [xs.duration, 'P27D', 'P1M', 'PT745H'],
  ])('bounds compare by value (%#)', (base, below, at, above) => {
    const bound = parse(xs.restriction(base, {}), at);
    const verdicts = (facet: string) =>
      [below, at, above].map((text) => {
        try {
          return parse(xs.restriction(xs.restriction(base, {}), { [facet]: bound }), text) !== undefined;
        } catch {
          return false;
        }
      });
    expect(verdicts('minInclusive')).toEqual([false, true, true]);
    expect(verdicts('minExclusive')).toEqual([false, false, true]);
    expect(verdicts('maxInclusive')).toEqual([true, true, false]);
    expect(verdicts('maxExclusive')).toEqual([true, false, false]);
  });

  test.each<[Converter<any>, string, string]>([
    [xs.restriction(String, { maxLength: 2 }), 'abc', '"abc" has 3 characters, but the most is 2'],
    [xs.restriction(xs.list(Number), { length: 2 }), '1', '"1" has 1 item, but it needs 2'],
    [xs.restriction(xs.decimal, { totalDigits: 3 }), '012.340', '"012.340" has 4 digits, but the most is 3'],
    [
      xs.restriction(xs.decimal, { fractionDigits: 1 }),
      '.05',
      '".05" has 2 fraction digits, but the most is 1',
    ],
    [xs.restriction(xs.token, { pattern: [/^a/, /z$/] }), 'ab', '"ab" does not match /z$/'],
    [xs.restriction(xs.int, { enumeration: [1, 2] }), '3', '"3" is not one of 1, 2'],
    [xs.restriction(xs.double, { minInclusive: 0 }), 'NaN', '"NaN" must be at least 0'],
  ])('says which facet a text fails (%#)', (type, text, message) => {
    expect(() => parse(type, text)).toThrow(message);
  });

  test('checks on writing too, each time alike', () => {
    const type = xs.restriction(String, { pattern: /^a$/g });
    expect([format(type, 'a'), format(type, 'a')]).toEqual(['a', 'a']);
    expect(() => format(type, 'b')).toThrow('does not match');
  });

  test('reads a listed value as it is listed, and empty text as the default', () => {
    const type = xs.restriction(xs.decimal, { enumeration: ['1.5', '2'], default: '2' });
    expect([parse(type, '1.50'), parse(type, '')]).toEqual(['1.5', '2']);
  });
});

test('xs.union takes the first type that fits, and else says why none does', () => {
  const type = xs.union(xs.int, xs.boolean, xs.date);
  expect([' 1 ', 'true', '2025-03-30'].map((text) => parse(type, text))).toEqual([1, true, '2025-03-30']);
  expect([1, true].map((value) => format(type, value))).toEqual(['1', 'true']);
  expect(() => parse(type, 'x')).toThrow(/"x" fits no type of the union \("x" is not an xs:int; .*boolean/);
  expect(() => format(type, 1.5)).toThrow('the number 1.5 fits no type');
});

test('xs.verbatim checks text without changing it', () => {
  const type = xs.verbatim(xs.int);
  expect([parse(type, '007'), format(type, '+7')]).toEqual(['007', '+7']);
  expect(() => format(type, 'x')).toThrow('is not an xs:int');
});

test('what is no scalar type is a definition error', () => {
  expect(() => xs.union(Map as any)).toThrow('xs.union takes a scalar type');
});
