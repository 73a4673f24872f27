import fc from 'fast-check';
import { decode, encode, XmlError } from 'saxbind';
import { streamEvents } from 'saxbind/sax';
import { parseDocument, toObject } from 'saxbind/tree';
import { collect, cut } from '../support/streams';
import { damaged } from './documents';
import { Catalog } from './model';
import { runs } from './settings';

test('a damaged document gives a value or a located XmlError, and nothing else', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(damaged, ({ input, options }) => {
      const preserved = () => {
        const written = encode(decode(Catalog, input, { ...options, preserve: true }));
        if (typeof input === 'string') expect(written).toBe(input);
      };
      for (const read of [preserved, () => parseDocument(input, options), () => toObject(input, options)]) {
        try {
          read();
          outcomes.add('value');
        } catch (error) {
          if (!(error instanceof XmlError)) throw error;
          expect(Math.min(error.issues[0].line, error.issues[0].column)).toBeGreaterThan(0);
          outcomes.add(error.name);
        }
      }
    }),
    runs(1000),
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['value', 'XmlSyntaxError', 'XmlValidationError']));
});

test('events, positions and errors are the same however the input is cut', async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 });
  const more = fc.record(
    { namespaces: fc.boolean(), characterDataMaxLength: fc.integer({ min: 1, max: 5 }) },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(damaged, sizes, more, async ({ input, options }, pieces, extra) => {
      const outcome = async (source) => {
        const events = [];
        const error = await collect(streamEvents(source, { ...options, ...extra }), events).then(
          () => ({}),
          ({ name, message, issues }) => ({ name, message, issues }),
        );
        return { events, error };
      };
      expect(await outcome(cut(input, pieces))).toEqual(await outcome(input));
    }),
    runs(400),
  );
});

test('a declaration that contradicts the bytes is shown with its whole line, however they are cut', async () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="UTF-8"?><a/>\n', 'utf16le');
  await expect(collect(streamEvents(cut(bytes, [2]), { pedantic: true }), [])).rejects.toThrow(
    /the declaration says UTF-8.*\n.*\?><a/,
  );
});
