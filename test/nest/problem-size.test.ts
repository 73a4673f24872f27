import { XmlField } from 'saxbind';
import { decodeJson } from '../../src/nest/body/decode-json';
import { XmlProblemException } from '../../src/nest/problem/exception';
import { problemXml } from '../../src/nest/problem/problem-xml';
import { mapped } from '../support/holder';

test.each(['x', '&', '"', '\r', '\b', '\0', '€', '\uD800'])(
  'a problem full of %j stays below 200 KB',
  (character) => {
    const text = character.repeat(9999);
    const issue = { code: 'type' as const, message: text, path: text, property: text, line: 1, column: 1 };
    const problem: any = new XmlProblemException(400, text, Array(100).fill(issue)).getResponse();
    expect(problem.issues.length).toBeGreaterThan(0);
    for (const body of [JSON.stringify(problem), problemXml(problem)])
      expect(Buffer.byteLength(body)).toBeLessThan(200_000);
  },
);

test('a JSON body is judged only up to a thousand issues', async () => {
  const type = mapped({ n: XmlField({ type: [Number] }) });
  await expect(decodeJson(type, { n: Array(5000).fill('x') }, {})).rejects.toThrow(/and at least 901 more$/);
});
