import { create, XmlEmbedsMany, XmlEmbedsOne, XmlField, type XmlIssue, XmlRoot, XmlType } from 'saxbind';
import { decodeEnvelope, encodeEnvelope, type SoapFault, SoapMessage, SoapType } from 'saxbind/http';

const envelope = (body: string) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/" xmlns:c="http://schemas.xmlsoap.org/soap/encoding/"
    xmlns:r="http://www.w3.org/2003/05/soap-rpc" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:t="urn:t"
  ><e:Body>${body}</e:Body></e:Envelope>`;

function message(name: string, options: Parameters<typeof SoapMessage>[0]) {
  @XmlRoot(name, { namespace: { uri: 'urn:t', prefix: 't' } })
  @XmlType({ namespace: '' })
  @SoapMessage({ rpc: true, ...options })
  class Message {
    @XmlField() value!: string;
    @XmlField({ type: String, optional: true }) note?: string;
  }
  return Message;
}

describe('the names in a reply', () => {
  const Encoded = message('getResponse', { encoded: true });
  const Literal = message('getResponse', {});

  test.each([
    [Encoded, '<t:get><value>a</value><note>b</note></t:get>'],
    [Encoded, '<getResponse><value>a</value><note>b</note></getResponse>'],
    [Encoded, '<x><return>a</return><note>b</note></x>'],
    [Encoded, '<x><r:result>out</r:result><note>b</note><out>a</out></x>'],
    [Encoded, '<m id="a">a</m><x><return href="#a"/><note href="#b"/></x><m id="b">b</m>'],
    [Literal, '<t:get><value>a</value><note>b</note></t:get>'],
    [Literal, '<t:getResponse><return>a</return><note>b</note></t:getResponse>'],
    [message('answer', { reply: true }), '<x><value>a</value><note>b</note></x>'],
  ])('mean nothing (%#)', (Reply, body) => {
    expect(decodeEnvelope(Reply, envelope(body), { strict: true }).body).toEqual({ value: 'a', note: 'b' });
  });

  test.each([
    ['a request', message('get', { encoded: true }), '<x><value>a</value></x>'],
    ['a request named like a reply', message('sendResponse', { reply: false }), '<x><value>a</value></x>'],
    ['one of several classes', [Encoded, message('get', {})], '<x><value>a</value></x>'],
    ['a literal element with no known part', Literal, '<x><why>a</why></x>'],
    ['a note', Encoded, '<x>Try again</x>'],
    ['a fault in no namespace', Encoded, '<Fault><faultcode>a</faultcode></Fault>'],
  ])('still count for %s', (_, roots, body) => {
    expect(() => decodeEnvelope(roots, envelope(body))).toThrow('expected the element');
  });

  test('an unknown accessor does not take the place of a part that is there', () => {
    expect(decodeEnvelope(Encoded, envelope('<x><y>b</y><value>a</value></x>')).body).toEqual({ value: 'a' });
  });

  test('SOAP 1.2 encoding names the return value', () => {
    const xml = encodeEnvelope(create(Encoded, { value: 'a' }), { version: '1.2' });
    expect(xml).toContain(
      '<rpc:result xmlns:rpc="http://www.w3.org/2003/05/soap-rpc">value</rpc:result><value',
    );
    expect(decodeEnvelope(Encoded, xml, { strict: true }).body).toEqual({ value: 'a' });
    expect(encodeEnvelope(create(Encoded, { value: 'a' }))).not.toContain('result');
    expect(encodeEnvelope(create(Literal, { value: 'a' }), { version: '1.2' })).not.toContain('result');
  });
});

describe('arrays', () => {
  @SoapType({ array: true })
  class Row {
    @XmlField({ type: [String] }) item: string[] = [];
  }
  @SoapType({ array: true })
  class Grid {
    @XmlEmbedsMany(() => Row, { name: 'item' }) item: Row[] = [];
  }
  class Tagged {
    @XmlField({ type: [String] }) tag: string[] = [];
  }
  @XmlType({ name: 'Pet', subtypes: () => [Dog] })
  class Pet {}
  @XmlType({ name: 'Dog' })
  class Dog extends Pet {
    @XmlField() bark!: string;
  }
  @XmlRoot('m')
  @SoapMessage({ encoded: true })
  class Message {
    @XmlField({ type: String, optional: true }) one?: string;
    @XmlField('item', { type: [String], wrapper: 'list' }) list: string[] = [];
    @XmlEmbedsOne(() => Grid, { name: 'grid', optional: true }) grid?: Grid;
    @XmlEmbedsMany(() => Tagged, { name: 'tagged' }) tagged: Tagged[] = [];
    @XmlEmbedsMany(() => Pet, { name: 'item', wrapper: 'pets' }) pets: Pet[] = [];
  }
  const read = (content: string, after = '') =>
    decodeEnvelope(Message, envelope(`<m>${content}</m>${after}`)).body;
  const cells = (letters: string) => letters.replace(/./g, '<v>$&</v>');
  const grid = (...rows: string[]) => ({ grid: { item: rows.map((row) => ({ item: [...row] })) } });

  test.each([
    [`<list>${cells('ab')}</list>`, { list: ['a', 'b'] }],
    [`<list c:arrayType="c:string[2,2]">${cells('abcd')}</list>`, { list: [...'abcd'] }],
    [`<grid c:arraySize="* 2">${cells('abcd')}</grid>`, grid('ab', 'cd')],
    [`<grid c:arrayType="c:string[2,2,2]">${cells('abcdefgh')}</grid>`, grid('abcd', 'efgh')],
    [`<grid c:arrayType="c:string[][1,2]"><v>${cells('ab')}</v><v>${cells('c')}</v></grid>`, grid('ab', 'c')],
    [
      '<tagged c:arrayType="t:Tagged[2]"><v><tag>a</tag></v><v><tag>b</tag></v></tagged>',
      { tagged: [{ tag: ['a'] }, { tag: ['b'] }] },
    ],
    ['<pets c:arrayType="t:Dog[1]"><v><bark>a</bark></v></pets>', { pets: [{ bark: 'a' }] }],
    ['<pets c:itemType="t:Dog"><v><bark>a</bark></v></pets>', { pets: [{ bark: 'a' }] }],
    ['<pets c:arrayType="t:Pet[1]"><t:Dog><bark>a</bark></t:Dog></pets>', { pets: [{ bark: 'a' }] }],
  ])('%s loses no value', (content, expected) => {
    expect(read(content)).toMatchObject(expected);
  });

  test('an independent element gives its name as the type', () => {
    const { pets } = read('<pets><item href="#a"/></pets>', '<t:Dog id="a"><bark>a</bark></t:Dog>');
    expect(pets).toStrictEqual([create(Dog, { bark: 'a' })]);
  });

  test.each([
    ['<list c:offset="[2]"><item>a</item></list>', 'from an offset'],
    ['<list><item c:position="[2]">a</item></list>', 'sparse'],
    ['<grid c:arrayType="c:string[2,2]"><v c:position="[1,1]">a</v></grid>', 'claims 4 items'],
    [`<grid c:arrayType="c:string[1,2]">${cells('abcd')}</grid>`, 'do not fit the size'],
    [`<grid c:arraySize="* 2">${cells('abc')}</grid>`, 'do not fit the size'],
    [`<grid c:arrayType="c:string[,]">${cells('ab')}</grid>`, 'has the text "a"'],
    [`<grid c:arrayType="c:string[2]">${cells('ab')}</grid>`, 'has the text "a"'],
    [`<list c:arrayType="c:string[][1]"><v c:arrayType="c:string[2]">${cells('ab')}</v></list>`, 'one value'],
    [`<one c:arrayType="c:string[2]">${cells('ab')}</one>`, 'one value'],
    ['<one href="urn:elsewhere"/>', 'outside the message'],
  ])('%s is refused', (content, problem) => {
    expect(() => read(content)).toThrow(problem);
  });
});

test("what stands beside the instance in a fault's detail is a warning", () => {
  @XmlRoot('a')
  class A {}
  const warningsOf = (detail: string) => {
    const warnings: XmlIssue[] = [];
    const xml = envelope(`<e:Fault><faultcode>e:Server</faultcode><detail>${detail}</detail></e:Fault>`);
    const options = { detail: [A], onWarning: (issue: XmlIssue) => warnings.push(issue) };
    expect(() => decodeEnvelope(undefined, xml, options)).toThrow(
      expect.objectContaining({ code: 'Server' }) as SoapFault,
    );
    return warnings.map(({ path }) => path.replace('/Envelope/Body/Fault/', ''));
  };
  expect(warningsOf('<b/><a/> <hostname>x</hostname><a/>text')).toEqual([
    'detail/b',
    'detail/hostname',
    'detail/a',
    'detail',
  ]);
  expect(warningsOf('<hostname>x</hostname>')).toEqual([]);
});
