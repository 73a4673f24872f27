import {
  create,
  decode,
  decodeAsync,
  encode,
  encodeBytes,
  encodeStream,
  XmlAttr,
  XmlLimitError,
  XmlRoot,
} from 'saxbind';
import { encodeEnvelope, XmlClient } from 'saxbind/http';
import { loadSchema } from 'saxbind/schema';
import { parseDocument, parseDocumentAsync } from 'saxbind/tree';
import { saxbind } from '../../cli/saxbind';
import { reply, serve } from '../../http/server';
import { rejection, thrown } from '../../support/errors';
import { folder, ORDER_XSD } from '../files';
import { assert, rule, sch } from './rules';

@XmlRoot('order')
class Order {
  @XmlAttr() id!: number;
}

const path = folder({
  'order.xsd': ORDER_XSD,
  'order.sch': sch(
    rule(
      'order',
      assert('@id < 100', 'id="SMALL"', 'Too large.') +
        assert('line', 'id="LINE" flag="warning"', 'No line.'),
    ),
  ),
  'good.xml': '<order id="1"/>',
  'bad.xml': '<order id="100"/>',
});
const loading = loadSchema([path('order.xsd'), path('order.sch')]);
const order = (id) => create(Order, { id });

test.each([
  ['decode', (xml, options) => decode(Order, xml, options)],
  ['decodeAsync', (xml, options) => decodeAsync(Order, xml, options)],
  ['parseDocument', parseDocument],
  ['parseDocumentAsync', parseDocumentAsync],
  ['validate', (xml, options) => options.schema.validate(xml, options)],
])('%s gives each warning once', async (_, read) => {
  const codes = [];
  const options = {
    schema: await loading,
    repair: true,
    onWarning: ({ code, rule }) => codes.push(rule ?? code),
  };
  await read('<order id="1\u0001"/>', options);
  expect(codes.sort()).toEqual(['LINE', 'syntax']);
});

test('decode throws the issues with their ids, and a limit as a limit', async () => {
  const schema = await loading;
  expect(thrown(() => decode(Order, '<order id="100"/>', { schema })).message).toBe(
    'inline:1:1 /order: [SMALL] Too large.',
  );
  expect(() => decode(Order, '<order id="1"/>', { schema, limits: { ruleSteps: 1 } })).toThrow(XmlLimitError);
});

test('writers check what they wrote, and a stream refuses to', async () => {
  const [schema, onWarning] = [await loading, jest.fn()];
  expect(encode(order(1), { schema, onWarning })).toBe(encode(order(1)));
  expect(onWarning.mock.calls).toMatchObject([[{ rule: 'LINE' }]]);
  for (const write of [encode, encodeBytes, encodeEnvelope])
    expect(thrown(() => write(order(100), { schema })).issues).toMatchObject([
      { code: 'schema', rule: 'SMALL' },
    ]);
  await expect(encodeStream(order(1), { schema } as any).next()).rejects.toThrow(
    'a stream cannot be checked',
  );
});

test('a client sends nothing that breaks the rules, and checks the reply', async () => {
  const schema = await loading;
  const { baseUrl, seen } = await serve(reply('<order id="200"/>'));
  const client = new XmlClient({ baseUrl, encode: { schema } });
  expect((await rejection(client.post('/', order(100), Order))).issues).toMatchObject([{ rule: 'SMALL' }]);
  expect(seen).toEqual([]);
  expect((await rejection(client.post('/', order(1), Order, { schema }))).issues).toMatchObject([
    { rule: 'SMALL' },
  ]);
  expect(seen).toHaveLength(1);
});

test('the command shows warnings apart, and fails only on errors', async () => {
  const run = (file, ...flags) => saxbind(['check', '--schema', path('order.sch'), ...flags, path(file)]);
  const warning = (file) => `${path(file)}:1:1 /order: warning: [LINE] No line.\n`;
  expect(await run('good.xml')).toMatchObject({ code: 0, stderr: warning('good.xml') });
  expect(await run('bad.xml')).toMatchObject({
    code: 1,
    stderr: `${warning('bad.xml')}${path('bad.xml')}:1:1 /order: [SMALL] Too large.\n`,
  });
  expect(await run('bad.xml', '--severity', 'SMALL=off', '--severity', 'LINE=off')).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect((await run('good.xml', '--phase', 'no')).stderr).toContain('no rule set has the phase no');
  expect((await run('good.xml', '--severity', 'LINE=fatal')).code).toBe(2);
});
