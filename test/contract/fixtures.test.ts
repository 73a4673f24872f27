import { readdirSync } from 'node:fs';
import { create, decode, encode } from 'saxbind';
import { fixtures } from '../../fixtures/mappings';
import { losses } from '../generate/support/losses';
import { generated } from '../generate/support/project';
import { corpusBytes, corpusPath, describeCorpus, manifest } from '../support/corpus';
import { schemaOf } from './schema-of';

test.each(fixtures)(
  '$name: the schema takes what is written, and its classes keep all of it',
  async ({ type, data, needsPrefixes }) => {
    const { faults, main } = await schemaOf(type);
    const instance = create(type, data);
    const xml = encode(instance, { validate: true });
    for (const options of [
      {},
      { indent: 2 },
      { omitEmpty: true },
      { prefixes: needsPrefixes ? {} : (false as const) },
    ])
      expect(faults(encode(instance, options))).toEqual([]);
    const { exports } = await generated(main, { integers: 'bigint' });
    expect(losses(xml, encode(decode(exports.roots, xml, { strict: true })))).toEqual([]);
  },
);

describeCorpus('from a public schema to classes and back', () => {
  const rows = manifest('schemas.json').filter(({ schema }) => /UBL-|camt/.test(schema));
  const groups = [
    rows.filter(({ schema }) => schema.includes('UBL-')),
    ...[...new Set(rows.map(({ schema }) => schema))]
      .filter((schema) => schema.includes('camt'))
      .map((one) => rows.filter(({ schema }) => schema === one)),
  ];

  test.each(groups.map((group) => [group[0]?.schema, group] as const))(
    'every sample is valid, from %s on',
    async (_, group) => {
      const { roots } = (await generated([...new Set(group.map(({ schema }) => corpusPath(schema)))]))
        .exports;
      const { faults } = await schemaOf(...roots);
      expect(
        group.flatMap(({ file }) => faults(corpusBytes(file)).map((fault) => `${file}: ${fault}`)),
      ).toEqual([]);
      expect(
        faults(
          corpusBytes(group[0].file)
            .toString()
            .replace(/<(cbc:IssueDate|CreDtTm)>/, '$&x'),
        ),
      ).toHaveLength(1);
    },
    300_000,
  );

  test('the schemas of credit transfers load, and refuse an empty document', async () => {
    for (const name of readdirSync(corpusPath('outbound')).filter((each) => each.startsWith('pain'))) {
      const { faults, warnings } = await schemaOf(
        ...(await generated(corpusPath(`outbound/${name}`))).exports.roots,
      );
      expect(warnings).toEqual([]);
      expect(faults(`<Document xmlns="urn:iso:std:iso:20022:tech:xsd:${name.slice(0, -4)}"/>`)).toEqual([
        '<Document> needs <CstmrCdtTrfInitn>',
      ]);
    }
  });
});
