import { generated, testThatAllCompiles, write, XSI } from './support/project';

async function fromSamples(...samples: string[]) {
  const result = await generated(write(Object.fromEntries(samples.map((xml, n) => [`${n}.xml`, xml]))));
  return { ...result, values: samples.map(result.keeps) };
}

test('lists and optional values are inferred across all samples', async () => {
  const { values, issues } = await fromSamples(
    '<r id="1" note="x"><name>a</name><tag>b</tag></r>',
    '<r id="2"><name>a</name><extra>true</extra><tag>b</tag><tag>c</tag></r>',
  );
  expect(values).toEqual([
    { id: 1, note: 'x', name: 'a', tag: ['b'] },
    { id: 2, name: 'a', extra: true, tag: ['b', 'c'] },
  ]);
  expect(issues('<r/>').sort()).toEqual(['missing /r/@id', 'missing /r/name']);
});

test.each(['007', '1.50', '+1', '1e3', '-0', '1234567890123456', '0.1234567890123456789', ' 1', '', 'True'])(
  'a value that is ever %j is a string',
  async (text) => {
    const { values } = await fromSamples('<r><n>1</n></r>', `<r><n>${text}</n></r>`);
    expect(values.map(({ n }) => n)).toEqual(['1', text]);
  },
);

test('names that take turns keep their order', async () => {
  const { values } = await fromSamples('<r><title>t</title><p>a</p><hr/><p>b</p></r>');
  expect(values[0].items.map(({ kind }: any) => kind)).toEqual(['p', 'hr', 'p']);
});

test('names that only change places between samples stay properties', async () => {
  const { read } = await generated(
    write({ 'a.xml': '<r><a>1</a><b>2</b></r>', 'b.xml': '<r><b>2</b><a>1</a></r>' }),
  );
  expect(read('<r><b>4</b><a>3</a></r>')).toEqual({ a: 3, b: 4 });
});

test('namespaces, nil, recursion, mixed content and text with attributes are kept', async () => {
  const { values } = await fromSamples(
    `<r xmlns="urn:a" xmlns:b="urn:b" ${XSI} xsi:schemaLocation="urn:a a.xsd">
      <b:price b:currency="EUR" xsi:type="b:Money">9.50</b:price><gone xsi:nil="true"/>
      <node><node><node/></node></node><text xmlns="" xml:lang="en">a <i>b</i><![CDATA[ <c>]]></text>
    </r>`,
  );
  expect(values[0]).toMatchObject({
    price: { currency: 'EUR', value: '9.50' },
    gone: null,
    node: { node: {} },
  });
});

test('each kind of root gets a class', async () => {
  const { exports } = await fromSamples('<a>1</a>', '<b><a x="1"/></b>', '<c/>');
  expect(exports.roots.map(({ name }: any) => name)).toEqual(['A', 'B', 'C']);
});

testThatAllCompiles();

test('whitespace under xml:space is text', async () => {
  const { values } = await fromSamples('<r xml:space="preserve"> </r>');
  expect(Object.values(values[0])).toContain(' ');
});
