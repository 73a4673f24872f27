import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { runs } from '../fuzz/settings';
import { folder } from '../schema/files';
import { escape, load, rule, sch } from '../schema/schematron/rules';
import { documents, expressions } from './expressions';

const SAXON = '/usr/share/java/Saxon-HE.jar';
const isThere = (command) => !spawnSync(command, ['-version']).error;

function describeWith(peer: string, isInstalled: boolean, body: () => void) {
  if (isInstalled) return describe(`beside ${peer}`, body);
  process.stderr.write(`Skipped the differential tests: ${peer} is not installed.\n`);
  test.skip(`beside ${peer} (not installed)`, body);
}

/** An expression as text without spaces, which shows which nodes it has and in what order. */
const shown = (version: 1 | 2) => {
  const { nodes, number, text, truth } = expressions(version);
  const place = 'count(ancestor::node()) + 100 * count(preceding::node())';
  return fc
    .oneof(
      nodes.map((each) =>
        version === 2
          ? `string-join(for $n in ${each} return $n/string(${place}), ',')`
          : `concat(count(${each}), ',', sum((${each})/@n), ',', (${each})[2]/@n, ',', (${each})[last()])`,
      ),
      number.map((each) => `string(round(${each} * 100) + 0)`),
      text,
      truth,
    )
    .map((each) => `translate(string(${each}), ' ', '_')`);
};

/** For each rule in turn, the messages of the nodes that it fires on. */
async function ours(version: 1 | 2, rules: string[][], xmls: string[]) {
  const patterns = rules.map(([context, select], i) =>
    rule(
      context,
      `<report id="${i}" role="info" test="true()">[<value-of select="${escape(select)}"/>]</report>`,
    ),
  );
  const schema = await load(
    sch(`<ns prefix="p" uri="urn:p"/>${patterns.join('')}`, `queryBinding="xslt${version}"`),
  );
  return xmls.map((xml) => {
    const results = rules.map(() => '');
    const onWarning = ({ rule, message }) => (results[rule] += message);
    expect(schema.validate(xml, { onWarning, limits: { ruleSteps: Infinity } })).toEqual([]);
    return results;
  });
}

function saxon(rules: string[][], xmls: string[]) {
  const templates = rules.map(
    (
      [context, select],
      i,
    ) => `<template match="${escape(context)}" mode="m${i}">[<value-of select="${escape(select)}"/>]</template>
      <template match="/ | @* | node()" mode="m${i}" priority="-9"/>`,
  );
  const all = rules.map(
    (_, i) => `<apply-templates select="/ | //node() | //@*" mode="m${i}"/><text>&#10;</text>`,
  );
  const path = folder({
    ...Object.fromEntries(xmls.map((xml, i) => [`${i}.xml`, xml])),
    'rules.xsl': `<transform xmlns="http://www.w3.org/1999/XSL/Transform" xmlns:p="urn:p" xmlns:xs="http://www.w3.org/2001/XMLSchema" version="2.0">
      <output method="text"/>${templates.join('')}
      <template name="main"><for-each select="for $i in 0 to ${xmls.length - 1} return doc(concat($i, '.xml'))">${all.join('')}</for-each></template>
    </transform>`,
  });
  // Its optimiser has faults of its own.
  const args = ['-cp', SAXON, 'net.sf.saxon.Transform', '-opt:0', '-it:main', `-xsl:${path('rules.xsl')}`];
  const lines = execFileSync('java', args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity }).split(
    '\n',
  );
  return xmls.map((_, i) => lines.slice(i * rules.length, (i + 1) * rules.length));
}

function expectSame(rules: string[][], xmls: string[], own: string[][], peer: string[][]) {
  const differences = xmls.flatMap((xml, x) =>
    rules.flatMap((rule, r) =>
      own[x][r] === peer[x][r] ? [] : { rule, xml, own: own[x][r], peer: peer[x][r] },
    ),
  );
  expect(
    differences.sort((a, b) => `${a.rule}${a.xml}`.length - `${b.rule}${b.xml}`.length).slice(0, 3),
  ).toEqual([]);
  // Most results must say something.
  expect(new Set(own.flat()).size).toBeGreaterThan(rules.length / 5);
}

const xmls = fc.sample(documents, { ...runs(1), numRuns: 5 });

describeWith('Saxon-HE', existsSync(SAXON) && isThere('java'), () => {
  test('XPath 2.0 gives the same at every element, attribute and text', async () => {
    const rules = fc.sample(fc.tuple(fc.constantFrom('*', '*', '@v', 'text()'), shown(2)), runs(400));
    expectSame(rules, xmls, await ours(2, rules, xmls), saxon(rules, xmls));
  }, 600_000);

  test('patterns match the same nodes', async () => {
    const select = 'concat(name(), count(ancestor::node()) + 100 * count(preceding::node()))';
    const rules = fc.sample(expressions(2).pattern, runs(300)).map((pattern) => [pattern, select]);
    expectSame(rules, xmls, await ours(2, rules, xmls), saxon(rules, xmls));
  }, 600_000);
});

describeWith('xmllint', isThere('xmllint'), () => {
  test('XPath 1.0 gives the same, coercions included', async () => {
    // xmllint evaluates at the document, and cannot be told of prefixes.
    const selects = fc
      .sample(shown(1), runs(600))
      .map((select) => select.replaceAll('p:a', 'c').replaceAll('p:*', '*'));
    const rules = selects.map((select) => ['/', select]);
    const xmllint = (xml) =>
      Array.from({ length: selects.length / 50 }, (_, i) => {
        const batch = selects.slice(50 * i, 50 * (i + 1)).map((select) => `'[', ${select}, '] '`);
        return execFileSync('xmllint', ['--xpath', `concat(${batch})`, '-'], { input: xml, encoding: 'utf8' })
          .trim()
          .split(' ');
      }).flat();
    expectSame(rules, xmls, await ours(1, rules, xmls), xmls.map(xmllint));
  }, 600_000);
});
