import { fileResolver } from 'saxbind/node';
import { loadSchema, type LoadedSchema, ownDtd } from 'saxbind/schema';
import { parseDocument } from 'saxbind/tree';
import { corpusBytes, corpusPath, describeCorpus, manifest } from '../support/corpus';

/** The rows whose verdict is not the manifest's. A schema that does not load gets all its rows wrong. */
async function misjudged(rows: { schema: string; file: string; valid?: boolean }[]) {
  const wrong: string[] = [];
  const schemas = new Map<string, LoadedSchema>();
  for (const { schema, file, valid = true } of rows) {
    try {
      if (!schemas.has(schema)) schemas.set(schema, await loadSchema(corpusPath(schema), { onWarning() {} }));
      const issues = schemas.get(schema)!.validate(corpusBytes(file));
      if ((issues.length === 0) !== valid) wrong.push(`${file}: ${issues[0]?.message ?? 'accepted'}`);
    } catch (error) {
      wrong.push(`${file}: ${error}`);
    }
  }
  for (const schema of schemas.values()) schema.dispose();
  return wrong;
}

describeCorpus('schemas on the corpus', () => {
  test('the verdicts of the W3C XSD suite', async () => {
    const rows = manifest('xsdtests.json');
    expect(rows).toHaveLength(1272);
    expect(await misjudged(rows)).toEqual([]);
  });

  test('real documents are valid under their schemas', async () => {
    const rows = manifest('schemas.json');
    expect(rows).toHaveLength(93);
    expect(await misjudged(rows)).toEqual([]);
  });

  test('the DTD verdicts of the W3C XML suite', async () => {
    const schema = await ownDtd();
    const resolveExternal = fileResolver(corpusPath('xmlconf'));
    // A DTD knows nothing of namespaces.
    const rows = manifest('xmlconf.json').filter((row) => row.wellFormed || !row.namespaces);
    const wrong = rows.flatMap(({ id, file, dtdValid }) => {
      const issues = schema.validate(corpusBytes(file), {
        resolveExternal,
        base: corpusPath(file),
        pedantic: true,
        limits: { nameLength: Infinity },
      });
      return (issues.length === 0) === dtdValid ? [] : [id];
    });
    expect(rows).toHaveLength(1944);
    expect(wrong).toEqual([
      // An empty entity in an EMPTY element, and references to whitespace between children.
      'rmt-e2e-15a',
      'rmt-e2e-15g',
      'rmt-e2e-15h',
      // A colon in an ID.
      'rmt-ns10-045',
      'rmt-ns10-046',
      // An xmlns:xml attribute that is not declared.
      'hst-bh-005',
    ]);
  });

  test('a dictionary article is valid under its DTD, whether loaded or its own', async () => {
    const article = corpusBytes('voko/samples/abak.xml').toString();
    const broken = article.replace('<rad>abak</rad>', '<radiko>abak</radiko>');
    const loaded = await loadSchema(corpusPath('voko/dtd/vokoxml.dtd'));
    const own = await ownDtd();
    const read = {
      base: corpusPath('voko/samples/abak.xml'),
      resolveExternal: fileResolver(corpusPath('voko')),
    };

    expect(parseDocument(article, { schema: loaded }).root.name).toBe('vortaro');
    expect(own.validate(article, read)).toEqual([]);
    expect(loaded.validate(broken).map(({ path }) => path)).toEqual([
      '/vortaro/art/kap',
      '/vortaro/art/kap/radiko',
    ]);
    expect(own.validate(broken, read)).toEqual(loaded.validate(broken));
  });
});
