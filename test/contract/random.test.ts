import * as v from 'class-validator';
import fc from 'fast-check';
import * as s from 'saxbind';
import { runs } from '../fuzz/settings';
import { losses } from '../generate/support/losses';
import { generated } from '../generate/support/project';
import { schemaOf } from './schema-of';

type Pick = <T>(...choices: T[]) => T;

/** Each with values that pass, and some that may not. */
const SCALARS: [options: object, rules: (() => any)[], values: unknown[]][] = [
  [{ type: String }, [], ['', ' a ', '<&>']],
  [{ type: String }, [() => v.Length(1, 3), () => v.Matches(/^[^-\]]\w*$/)], ['ab', '+', '-', '']],
  [{ type: Number }, [() => v.Min(0), () => v.IsInt()], [0, 7, -1, 0.5]],
  [{ type: Number }, [() => v.IsNegative()], [-1e-9, -3, 0]],
  [{ type: Boolean }, [], [true, false]],
  [{ enum: ['a', 'b c'] }, [], ['a', 'b c']],
  [{ type: s.xs.restriction(s.xs.decimal, { totalDigits: 3 }) }, [], ['1.50', '-007']],
  [{ type: s.xs.date }, [], ['2024-02-29']],
  [{ type: s.xs.list(s.xs.int) }, [], [[], [1, 2]]],
];

/** Some classes that may embed each other, and a maker of instances of the first. */
function mapping(pick: Pick) {
  const namespace = () => pick(undefined, undefined, '', 'urn:a', 'urn:b');
  const classes = [0, 1, 2, 3].map((i) =>
    Object.defineProperty(class {}, 'name', { value: pick('Item', `C${i}`) }),
  ) as any[];
  const heirs = classes.map((base, i) =>
    i > 0 && pick(true, false)
      ? [0, 1].map((n) =>
          Object.defineProperty(class extends base {}, 'name', {
            value: pick('Sub', `S${i}${n}`, `S${i}${n}`) + n,
          }),
        )
      : [],
  );
  const makers = new Map<any, Record<string, (depth: number) => unknown>>();
  const make = (type, depth: number) => {
    const all = { ...makers.get(Object.getPrototypeOf(type)), ...makers.get(type) };
    return s.create(type, Object.fromEntries(Object.entries(all).map(([key, value]) => [key, value(depth)])));
  };
  const define = (type, keys: string[], index: number, options: object) => {
    const own = {};
    const properties = {};
    for (const key of keys.filter(() => pick(true, true, false))) {
      const [scalar, rules, values] = pick(...SCALARS);
      const other = pick(1, 2, 3);
      const optional = other <= index || pick(true, false);
      const common = {
        optional,
        namespace: namespace(),
        wrapper: pick(undefined, undefined, undefined, 'w'),
        nillable: pick(false, false, true),
      };
      const value = () => pick(values[0], values[0], ...values);
      const instance = (depth) => make(pick(classes[other], ...heirs[other]), depth + 1);
      const some = (one) => (depth) =>
        Array.from({ length: depth > 2 ? 0 : pick(0, 1, 2) }, () => one(depth));
      const single = (one) => (depth) =>
        optional && (depth > 2 || pick(true, false))
          ? undefined
          : common.nillable && pick(true, false)
            ? null
            : one(depth);
      const [decorators, maker] = pick<() => [any[], any]>(
        () => [[s.XmlField({ ...common, ...scalar }), ...rules.map((rule) => rule())], single(value)],
        () => [[s.XmlAttr({ ...common, ...scalar }), ...rules.map((rule) => rule())], single(value)],
        () => [
          [s.XmlField({ ...common, type: [Number] }), v.ArrayMinSize(pick(0, 1)), v.ArrayMaxSize(2)],
          some(() => 1),
        ],
        () => [[s.XmlEmbedsOne(() => classes[other], { ...common, name: key })], single(instance)],
        () => [[s.XmlEmbedsMany(() => classes[other], { ...common, name: key })], some(instance)],
        () => [
          [
            s.XmlChoice(
              { [`${key}1`]: Number, [`${key}2`]: { embed: () => classes[other] } },
              { ...common, many: true },
            ),
          ],
          some((depth) => pick({ kind: `${key}1`, value: 1 }, { kind: `${key}2`, value: instance(depth) })),
        ],
        () => [
          [s.XmlMap(key, { ...common, ...scalar, key: pick('@k', 'k'), value: pick(undefined, '@v', 'v') })],
          () => ({ x: value() }),
        ],
        () => [
          [
            s.XmlMap(key, {
              ...common,
              embed: () => classes[other],
              key: pick('@k', 'k'),
              value: pick(undefined, 'v'),
            }),
          ],
          (depth) => (depth > 2 ? {} : { x: instance(depth) }),
        ],
        () =>
          key === 'c'
            ? [[s.XmlText({ optional, ...scalar })], single(value)]
            : [[s.XmlAttr({ optional: true, type: String })], () => 'x'],
        () =>
          key === 'b'
            ? [
                [s.XmlAny({ wrapper: common.wrapper })],
                some(() => s.element('x', { xmlns: pick('', 'urn:a', 'urn:x') })),
              ]
            : [[s.XmlAttr({ optional: true, type: String })], () => undefined],
      )();
      properties[key] = decorators;
      own[key] = maker;
    }
    makers.set(type, own);
    s.defineXml(type, { ...options, properties });
  };
  classes.forEach((type, i) => {
    const subtypes = heirs[i].length > 0 && {
      subtypes: () => heirs[i],
      discriminator: pick(undefined, undefined, '@t', 't'),
    };
    define(
      type,
      ['a', 'b', 'c'],
      i,
      i === 0 ? { root: 'r', namespace: namespace() } : { type: { namespace: namespace(), ...subtypes } },
    );
    for (const heir of heirs[i])
      define(heir, pick(['d', 'e'], ['d', 'e'], ['a', 'd']), 3, { type: { namespace: namespace() } });
  });
  return { root: classes[0], make: () => make(classes[0], 0) };
}

test('the schema of a random mapping loads and takes all that encode writes, and its classes keep all of that', async () => {
  let written = 0;
  const seeds = fc.sample(fc.integer({ min: 1, max: 2 ** 31 - 2 }), { ...runs(120), unbiased: true });
  for (const seed of seeds) {
    let state = seed;
    const pick: Pick = (...choices) =>
      choices[((state = (state * 48271) % (2 ** 31 - 1)) >> 8) % choices.length];
    const { root, make } = mapping(pick);
    const texts = Array.from({ length: 8 }, () => {
      try {
        return s.encode(make(), { validate: true, omitEmpty: pick(false, false, true) });
      } catch (error) {
        if (!(error instanceof s.XmlValidationError)) throw error;
        return [];
      }
    }).flat();
    written += texts.length;
    const { faults, files, main, dispose } = await schemaOf(root);
    const { roots } = (await generated(main)).exports;
    for (const xml of texts) {
      const read = s.safeDecode(roots, xml, { strict: true });
      const found = [...faults(xml), ...(read.ok ? losses(xml, s.encode(read.value)) : [read.error.message])];
      if (found.length > 0)
        throw new Error([seed, ...found, xml, ...files.map(({ source }) => source)].join('\n'));
    }
    dispose();
  }
  expect(written).toBeGreaterThan(3 * seeds.length);
}, 600_000);

test('a pattern takes in XSD exactly what it takes in JavaScript', async () => {
  const atom = fc.constantFrom(
    'a',
    'B',
    '-',
    '\\d',
    '\\w',
    '\\s',
    '\\S',
    '.',
    '\\.',
    '\\^',
    '\\$',
    '[a-c]',
    '[^a]',
    '[\\--^]',
    '[+\\]]',
    'é',
    '(a|B-)',
    '(?:\\d-)',
  );
  const piece = fc
    .tuple(atom, fc.constantFrom('', '', '?', '*', '+', '{2}', '{1,2}'))
    .map((parts) => parts.join(''));
  const branch = fc
    .tuple(
      fc.constantFrom('^', '^', ''),
      fc.array(piece, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('$', '$', ''),
    )
    .map((parts) => parts.flat().join(''));
  const patterns = fc
    .sample(
      fc.tuple(fc.array(branch, { minLength: 1, maxLength: 2 }), fc.constantFrom('', 'i', 's')),
      runs(60),
    )
    // After a count at the start of one branch, libxml2 wrongly lets another branch follow.
    .filter(([branches]) => branches.length === 1 || !branches.join().includes('{'))
    .map(([branches, flags]) => new RegExp(branches.join('|'), flags));
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...'aabB-1٣ .^$]é\n'), maxLength: 4 }), runs(60));
  for (const pattern of patterns) {
    const { accepts, warnings } = await schemaOf(
      s.defineXml(
        class R {
          a: any;
        },
        { root: 'r', properties: { a: [s.XmlText({ type: String }), v.Matches(pattern)] } },
      ),
    );
    expect([
      pattern,
      warnings,
      texts.filter((text) => accepts(`<r>${text}</r>`) !== pattern.test(text)),
    ]).toEqual([pattern, [], []]);
  }
}, 600_000);
