import { readdirSync, writeFileSync } from 'node:fs';
import { XmlError } from 'saxbind';
import { loadSchema } from 'saxbind/schema';
import { attribute, children, firstChild, parseTree } from 'saxbind/tree';
import { corpusBytes, corpusPath, describeCorpus, manifest } from '../../support/corpus';
import { folder } from '../files';
import { assert, rule, sch } from './rules';

describeCorpus('Schematron and XPath', () => {
  test("the published rule sets give Saxon's verdicts, id by id", async () => {
    const schemas = {};
    const rows = manifest('rules.json');
    for (const { rules, file, failed } of rows) {
      const found = {};
      const count = ({ rule = '' }) => void (found[rule] = (found[rule] ?? 0) + 1);
      schemas[rules] ??= await loadSchema(corpusPath(rules));
      schemas[rules].validate(corpusBytes(file), { onWarning: count }).forEach(count);
      expect([file, found]).toEqual([file, failed]);
    }
    expect(rows.length).toBeGreaterThan(1400);
  }, 180_000);

  test("the W3C's cases of XPath 2.0 pass, but for a few", async () => {
    const path = folder({})('case.sch');
    const missed = [];
    for (const { name, test, expect } of manifest('xpath.json')) {
      writeFileSync(path, sch(rule('/', assert(test, '', 'false'))));
      const outcome = await loadSchema(path).then(
        (schema) => schema.validate('<a/>')[0]?.message.replace(/.+cannot be checked.*/s, 'error') ?? 'true',
        (error) => (error instanceof XmlError ? 'error' : error.stack),
      );
      if (outcome !== expect) missed.push(name);
    }
    expect(missed).toEqual([
      'fn-resolve-uri-26',
      'K-StaticBaseURIFunc-3',
      'K2-FunctionCallExpr-3',
      'CondExpr022',
    ]);
  }, 180_000);

  test('the conformance cases of ISO Schematron pass, but for those that the manual explains', async () => {
    const differing = {};
    for (const name of readdirSync(corpusPath('rules/conformance/core'))) {
      const text = corpusBytes(`rules/conformance/core/${name}`).toString();
      const contents = (tag) => [
        ...text.matchAll(new RegExp(`<${tag} filename="(.*?)">(.*?)</${tag}>`, 'gs')),
      ];
      const others = Object.fromEntries(contents('secondary').map(([, file, content]) => [file, content]));
      const testcase = parseTree(text);
      const phase = /<schemas phase="(.*?)"/.exec(text)?.[1];
      const schemas = text.match(/<(\w+:|)schema\s.*?<\/\1schema>/gs);
      expect(schemas).toHaveLength(children(firstChild(testcase, 'schemas'), '*:schema').length);
      for (const schema of schemas) {
        const outcome = await loadSchema(folder({ ...others, 'case.sch': schema })('case.sch'), {
          phase,
        }).then(
          (loaded) => (loaded.validate(contents('primary')[0][2]).length > 0 ? 'invalid' : 'valid'),
          (error) => (error instanceof XmlError ? 'error' : error.stack),
        );
        if (outcome !== attribute(testcase, 'expect')) differing[name] = outcome;
      }
    }
    expect(differing).toEqual({
      'let-scope-pattern-01.xml': 'error',
      'let-value-element-content-01.xml': 'invalid',
      'pattern-subordinate-document-01.xml': 'error',
      'pattern-subordinate-document-02.xml': 'error',
      'rule-abstract-02.xml': 'invalid',
    });
  });
});
