import fc from 'fast-check';
import { build, decode, encode, encodeStream, render } from 'saxbind';
import { collect } from '../support/streams';
import { Catalog, catalog } from './model';
import { runs } from './settings';

const options = fc.record(
  {
    indent: fc.constantFrom<any>(2, '\t'),
    declaration: fc.constantFrom(false, { encoding: 'US-ASCII' }),
    prefixes: fc.constantFrom({ '': 'urn:parts' }, { m: 'urn:catalog', ns1: 'urn:x' }, { xsi: 'urn:kits' }),
  },
  { requiredKeys: [] },
);

test('any instance survives encode and then decode', () => {
  fc.assert(
    fc.property(catalog, options, (instance, given) => {
      expect(decode(Catalog, Buffer.from(encode(instance, given)), { strict: true })).toStrictEqual(instance);
    }),
    runs(300),
  );
});

test('encode, encodeStream and render of build give the same text', async () => {
  await fc.assert(
    fc.asyncProperty(catalog, options, async (instance, { indent, declaration }) => {
      const text = encode(instance, { indent, declaration });
      expect(render(build(instance), { indent, declaration })).toBe(text);
      expect((await collect(encodeStream(instance, { indent, declaration }))).join('')).toBe(text);
    }),
    runs(150),
  );
});
