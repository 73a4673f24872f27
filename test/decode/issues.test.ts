import { IsEmail, Min } from 'class-validator';
import {
  decode,
  encode,
  safeDecode,
  XmlAttr,
  XmlDefinitionError,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlSyntaxError,
  XmlText,
  XmlType,
  XmlValidationError,
} from 'saxbind';
import { XSI } from '../../fixtures/mappings/fixture';
import { Doc, DOC_XML } from '../../fixtures/mappings/namespaces';
import { Contact, Wallet } from '../../fixtures/mappings/vocabularies';
import { issuesOf, thrown } from '../support/errors';
import { mapped } from '../support/holder';

class Customer {
  @XmlField() name!: string;
  @XmlField({ optional: true }) @IsEmail() email?: string;
}

class Line {
  @XmlAttr() sku!: string;
  @XmlField('qty') @Min(1) quantity!: number;
}

@XmlRoot('order')
class Order {
  @XmlAttr() id!: number;
  @XmlEmbedsOne(() => Customer) customer!: Customer;
  @XmlEmbedsMany(() => Line, { name: 'line', wrapper: 'lines' }) lines!: Line[];
  @XmlField({ wrapper: ['sum', 'net'] }) total!: number;
}

const VALID =
  '<order id="1"><customer><name>A</name></customer><sum><net><total>1</total></net></sum></order>';

test('one error lists every issue in document order, each with its place', () => {
  const xml = `<order id="x">
  <lines>
    <line sku="a"><qty>many</qty></line>
    <line><qty>0</qty></line>
  </lines>
  <customer><name>A</name><name>B</name></customer>
  <sum/>
</order>`;
  const error = thrown(() => decode(Order, xml, { source: 'order.xml' }));
  expect(error).toBeInstanceOf(XmlValidationError);
  expect(
    error.issues.map(({ code, path, property, line, column }) => [code, path, property, line, column]),
  ).toEqual([
    ['type', '/order/@id', 'id', 1, 1],
    ['type', '/order/lines/line[1]/qty', 'lines[0].quantity', 3, 19],
    ['missing', '/order/lines/line[2]/@sku', 'lines[1].sku', 4, 5],
    ['rule', '/order/lines/line[2]/qty', 'lines[1].quantity', 4, 11],
    ['repeated', '/order/customer/name', 'customer.name', 6, 27],
    ['missing', '/order/sum/net/total', 'total', 7, 3],
  ]);
  expect(error.message.split('\n')[3]).toBe(
    'order.xml:4:11 /order/lines/line[2]/qty: quantity must not be less than 1',
  );
});

test('the first hundred issues are kept, even one that is found last', () => {
  const error = thrown(() =>
    decode(
      Order,
      VALID.replace(/<sum>.*<\/sum>/, `<lines>${'\n<line sku="a"><qty>0</qty></line>'.repeat(500)}</lines>`),
    ),
  );
  expect(error.issues).toHaveLength(100);
  expect([error.issues[0].property, error.issues[99].property]).toEqual(['total', 'lines[98].quantity']);
  expect(error.message).toMatch(/and 401 more$/);
});

test('firstLine shifts every line', () => {
  expect(
    thrown(() => decode(Order, `\n${VALID.replace('"1"', '""')}`, { firstLine: 40 })).issues[0].line,
  ).toBe(41);
});

test('another root is one issue that names both', () => {
  expect(thrown(() => decode(Order, '<invoice/>')).issues).toMatchObject([
    { code: 'root', message: 'expected the root element <order>, but found <invoice>' },
  ]);
  expect(thrown(() => decode(Doc, '<doc/>')).message).toMatch(
    '<doc> in namespace urn:a, but found <doc> in no namespace',
  );
  expect(thrown(() => decode(Order, '<html><body>502<br></body></html>')).message).toMatch(
    'looks like an HTML page',
  );
});

test('the root element picks one of several classes', () => {
  expect(decode([Doc, Order], VALID)).toBeInstanceOf(Order);
  expect(decode([Doc, Order], DOC_XML)).toBeInstanceOf(Doc);
});

test.each([
  [
    Doc,
    DOC_XML.replace('<bare xmlns="">', '<bare>'),
    'has <bare> in the namespace urn:a, but it is expected in no namespace',
  ],
  [Order, VALID.replaceAll('name>', 'Name>'), 'has <Name>, but names are case-sensitive'],
  [Order, VALID.replace('><name>A</name>', ' name="A">'), 'has the attribute name'],
  [Order, VALID.replaceAll('sum>', 'Sum>'), 'has <Sum>'],
])('a missing value mentions its near miss (%#)', (type, xml, hint) => {
  expect(thrown(() => decode(type, xml)).issues).toMatchObject([
    { code: 'missing', message: expect.stringContaining(hint) },
  ]);
});

describe('strict', () => {
  const unknown = VALID.replace('<customer>', '<customer vip="1">stray<extra><name/></extra>').replace(
    '<name>A',
    '<name lang="en">A',
  );

  test('is off by default', () => {
    expect(decode(Order, unknown).customer.name).toBe('A');
  });

  test('reports unknown attributes, text and elements', () => {
    expect(issuesOf(() => decode(Order, unknown, { strict: true }))).toEqual([
      'unknown /order/customer/@vip',
      'unknown /order/customer',
      'unknown /order/customer/extra',
      'unknown /order/customer/name/@lang',
    ]);
  });

  test('allows indentation, declarations and xsi attributes', () => {
    const xml = VALID.replace('id=', `xmlns:x="urn:x" ${XSI} xsi:schemaLocation="a b" id=`).replaceAll(
      '><',
      '>\n <',
    );
    expect(decode(Order, xml, { strict: true }).id).toBe(1);
  });

  test('comes from the root, reaches embedded classes, and yields to the option', () => {
    const type = mapped({ customer: XmlEmbedsOne(() => Customer) }, { strict: true });
    const xml = '<r><customer><name/><x/></customer></r>';
    expect(issuesOf(() => decode(type, xml))).toEqual(['unknown /r/customer/x']);
    expect(safeDecode(type, xml, { strict: false }).ok).toBe(true);
  });
});

test('a choice takes exactly one element', () => {
  expect(thrown(() => decode(Contact, '<person/>')).message).toMatch(
    'one of the elements <email>, <tel> is missing',
  );
  expect(issuesOf(() => decode(Contact, '<person><email/><tel>1</tel></person>'))).toEqual([
    'repeated /person/tel',
  ]);
});

test('nil is never read as a value, and never hides one', () => {
  const nil = (options, content = '') =>
    decode(
      mapped({ v: XmlField({ type: String, ...options }) }),
      `<r ${XSI}><v xsi:nil="1">${content}</v></r>`,
    );
  expect(thrown(() => nil({})).message).toMatch('nillable: true');
  expect(thrown(() => nil({ nillable: true }, 'x')).message).toMatch('is nil, but has content');
  expect(nil({ optional: true })).toEqual({});
});

test('a child element does not shorten the text of a class that has none', () => {
  expect(issuesOf(() => decode(mapped({ v: XmlText({ type: Number }) }), '<r>1<x/>0</r>'))).toEqual([
    'type /r',
  ]);
});

test('an unknown xsi:type lists the known ones', () => {
  const xml = (type) =>
    `<wallet xmlns="urn:pay" ${XSI}><pay xsi:type="${type}"><amount>1</amount></pay></wallet>`;
  expect(thrown(() => decode(Wallet, xml('Cash'))).message).toMatch('"Cash" is not one of Payment, Card');
  expect(thrown(() => decode(Wallet, xml('Card'))).message).toMatch(
    'is in urn:pay, but that type is in urn:card',
  );
});

test('an abstract class is read only as a subtype, at the root too', () => {
  @XmlRoot('shape')
  @XmlType({ abstract: true, subtypes: () => [Circle] })
  class Shape {}
  class Circle extends Shape {}
  expect(decode(Shape, `<shape ${XSI} xsi:type="Circle"/>`)).toBeInstanceOf(Circle);
  expect(issuesOf(() => decode(Shape, '<shape/>'))).toEqual(['type /shape']);
});

test('no list is shared between instances, and items replace an initialiser', () => {
  @XmlRoot('r')
  class Tagged {
    @XmlField('tag') tags = ['none'];
  }
  expect(decode(Tagged, '<r/>').tags).not.toBe(decode(Tagged, '<r/>').tags);
  expect([decode(Tagged, '<r/>').tags, decode(Tagged, '<r><tag>a</tag></r>').tags]).toEqual([
    ['none'],
    ['a'],
  ]);
});

test('safeDecode returns the faults of a document, and throws those of a mapping', () => {
  expect(safeDecode(Order, VALID)).toMatchObject({ ok: true, value: { id: 1 } });
  expect(safeDecode(Order, VALID.slice(0, -8))).toEqual({ ok: false, error: expect.any(XmlSyntaxError) });
  expect(() => safeDecode(Line, '<line/>')).toThrow(XmlDefinitionError);
});

test('repeated picks the first or the last occurrence, of wrapped attributes too', () => {
  const type = mapped({ v: XmlField({ type: Number }), a: XmlAttr({ type: Number, wrapper: 'w' }) });
  const xml = '<r><v>1</v><w a="1"/><v>2</v><w a="2"/></r>';
  expect(issuesOf(() => decode(type, xml))).toEqual(['repeated /r/v', 'repeated /r/w']);
  expect(decode(type, xml, { repeated: 'first' })).toEqual({ v: 1, a: 1 });
  expect(decode(type, xml, { repeated: 'last' })).toEqual({ v: 2, a: 2 });
});

test('two wrappers may share a list, but not single values', () => {
  const text = { type: String, wrapper: 'by', optional: true };
  const xml = '<r><by><a>1</a></by><by><b>2</b></by></r>';
  expect(issuesOf(() => decode(mapped({ a: XmlField(text), b: XmlField(text) }), xml))).toEqual([
    'repeated /r/by',
  ]);
  expect(decode(mapped({ a: XmlField({ ...text, type: [String] }) }), xml.replaceAll('b>', 'a>'))).toEqual({
    a: ['1', '2'],
  });
});

test('a number is not joined across a child', () => {
  const type = mapped({ n: XmlText({ type: Number }), c: XmlField({ type: String }) });
  expect(decode(type, '<r>1<c/></r>')).toEqual({ n: 1, c: '' });
  expect(issuesOf(() => decode(type, '<r>1<c/>2</r>'))).toEqual(['type /r']);
});

test('a getter is written and not read, and what a setter throws is an issue', () => {
  @XmlRoot('r')
  class Accessors {
    stored = 1;
    @XmlField() get n(): number {
      return this.stored;
    }
    set n(value) {
      if (value < 0) throw new RangeError('too low');
      this.stored = value;
    }
    @XmlField() get twice(): number {
      return 2 * this.stored;
    }
  }
  expect(encode(decode(Accessors, '<r><n>2</n><twice>9</twice></r>'))).toContain('<n>2</n><twice>4</twice>');
  expect(thrown(() => decode(Accessors, '<r><n>-1</n></r>')).message).toBe('inline:1:4 /r/n: too low');
});
