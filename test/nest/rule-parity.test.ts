import { Transform } from 'class-transformer';
import fc from 'fast-check';
import { encode } from 'saxbind';
import { ParseXmlPipe } from 'saxbind/nest';
import { decodeJson } from '../../src/nest/body/decode-json';
import { forCaller, gatedClasses, ruleOptions, summary, verdictOf } from '../support/gated-classes';

test('JSON and transformed XML give the verdicts of validate() for conditions and groups on embeds', async () => {
  const none = () => [];
  const asJson = (value: object) =>
    JSON.parse(JSON.stringify(value, (_, each) => (each instanceof Map ? Object.fromEntries(each) : each)));
  await fc.assert(
    fc.asyncProperty(
      gatedClasses,
      ruleOptions,
      fc.constantFrom('n', 'inner'),
      async ({ Root, value }, validate, key) => {
        Transform(({ value: same }) => same)(Root.prototype, key);
        const expected = await verdictOf(value, validate);
        for (const run of [
          () => decodeJson(Root, asJson(value), { validate }),
          () => decodeJson(Root, asJson(value), { validate, classTransformer: true }),
        ])
          expect(await run().then(none, (error) => summary(error.issues))).toEqual(expected);
        const piped = new ParseXmlPipe(Root, { validate, classTransformer: true }).transform(encode(value));
        expect(await piped.then(none, (error) => summary(error.issues))).toEqual(forCaller(expected));
      },
    ),
    { seed: 15, numRuns: 100 },
  );
});
