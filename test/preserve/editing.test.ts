import {
  create,
  decode,
  element,
  encode,
  XmlAny,
  XmlAnyAttr,
  XmlAttr,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
} from 'saxbind';
import { XSI } from '../../fixtures/mappings/fixture';
import { Card, Paragraph, Wallet } from '../../fixtures/mappings/vocabularies';
import { issuesOf } from '../support/errors';
import { mapped } from '../support/holder';

class Line {
  @XmlAttr() sku!: string;
  @XmlField({ optional: true }) qty?: number;
}

@XmlRoot('order', { namespace: 'urn:o' })
class Order {
  @XmlAttr() id!: string;
  @XmlAttr() status = 'new';
  @XmlField() placed!: Date;
  @XmlField({ type: String, optional: true, nillable: true }) note?: string | null;
  @XmlField('tag', { type: [String] }) tags!: string[];
  @XmlEmbedsOne(() => Line, { optional: true }) gift?: Line;
  @XmlEmbedsMany(() => Line, { name: 'line', wrapper: 'lines' }) lines!: Line[];
  @XmlField({ wrapper: 'ship', optional: true }) city?: string;
}

const XML = `\uFEFF<?xml version='1.0'?>
<!-- top -->
<o:order xmlns:o="urn:o" id = 'A&#49;' x="y" >
\t<o:placed zone="n/a">2025-01-01<!-- day --></o:placed>
\t<o:tag>a</o:tag> <!-- first -->
\t<unknown><o:tag>no</o:tag></unknown>
\t<o:tag><![CDATA[b]]></o:tag>
\t<o:lines>
\t\t<o:line sku="1"><o:qty> 01 </o:qty><!-- one --></o:line>
\t\t<!-- between -->
\t\t<o:line sku="2"/>
\t</o:lines>
</o:order>
`;
const ONE = '<o:line sku="1"><o:qty> 01 </o:qty><!-- one --></o:line>';
const TWO = '<o:line sku="2"/>';

function edited(change, xml = XML, type: any = Order) {
  const instance = decode(type, xml, { preserve: true });
  change(instance);
  return encode(instance);
}

describe.each(['\n', '\r\n'])('with the line end %j', (newline) => {
  test.each<[string, (order) => unknown, ...[string, string][]]>([
    ['nothing', () => {}],
    ['an equal value', (o) => (o.lines[0].qty = 1)],
    ['an attribute', (o) => (o.id = `"'`), ['A&#49;', '"&apos;']],
    ['an attribute that had its initialiser', (o) => (o.status = 'paid'), ['x="y"', 'x="y" status="paid"']],
    ['a date in place', (o) => o.placed.setUTCDate(2), ['2025-01-01<', '2025-01-02T00:00:00.000Z<']],
    ['a nested value', (o) => (o.lines[0].qty = 5), [' 01 ', '5']],
    ['a value in CDATA', (o) => (o.tags[1] = '<'), ['[b]', '[<]']],
    ['a new field', (o) => (o.note = 'n'), ['</o:placed>', '</o:placed>\n\t<o:note>n</o:note>']],
    ['a new nil', (o) => (o.note = null), ['</o:placed>', `</o:placed>\n\t<o:note ${XSI} xsi:nil="true"/>`]],
    ['a removed field', (o) => delete o.lines[0].qty, ['<o:qty> 01 </o:qty>', '']],
    [
      'a first child',
      (o) => (o.lines[1].qty = 2),
      [TWO, '<o:line sku="2">\n\t\t\t<o:qty>2</o:qty>\n\t\t</o:line>'],
    ],
    [
      'a new wrapper',
      (o) => (o.city = 'Oslo'),
      ['</o:lines>', '</o:lines>\n\t<o:ship>\n\t\t<o:city>Oslo</o:city>\n\t</o:ship>'],
    ],
    [
      'an item after a comment on its line',
      (o) => o.tags.splice(1, 0, 'z'),
      ['first -->', 'first -->\n\t<o:tag>z</o:tag>'],
    ],
    ['a first item', (o) => o.lines.unshift({ sku: '0' }), [ONE, `<o:line sku="0"/>\n\t\t${ONE}`]],
    [
      'a last item',
      (o) => o.lines.push(create(Line, { sku: '3', qty: 3 })),
      [TWO, `${TWO}\n\t\t<o:line sku="3">\n\t\t\t<o:qty>3</o:qty>\n\t\t</o:line>`],
    ],
    ['a removed item', (o) => o.lines.shift(), [`\n\t\t${ONE}`, '']],
    ['reordered items', (o) => o.lines.reverse(), [TWO, '@'], [ONE, TWO], ['@', ONE]],
    [
      'reordered fields',
      (o) => o.tags.reverse(),
      ['<![CDATA[b]]>', '@'],
      ['>a<', '><![CDATA[b]]><'],
      ['@', 'a'],
    ],
    [
      'an item moved to another property',
      (o) => (o.gift = o.lines.shift()),
      [`\n\t\t${ONE}`, ''],
      ['\t<o:lines>', `\t${ONE.replaceAll('o:line', 'o:gift')}\n\t<o:lines>`],
    ],
  ])('changing %s changes only that', (_, change, ...replacements) => {
    const expected = replacements.reduce((xml, [from, to]) => xml.replace(from, to), XML);
    expect(edited(change, XML.replaceAll('\n', newline))).toBe(expected.replaceAll('\n', newline));
  });
});

test('an optional wrapper goes with its last value, unless it holds something unknown', () => {
  const xml = (inside) => `<order xmlns="urn:o" id="1"><placed>2025-01-01</placed>${inside}</order>`;
  expect(edited((o) => delete o.city, xml('<ship><city>A</city></ship>'))).toBe(xml(''));
  expect(edited((o) => delete o.city, xml('<ship><city>A</city><zip/></ship>'))).toBe(
    xml('<ship><zip/></ship>'),
  );
  expect(edited((o) => delete o.city, xml('<ship by="air"><city>A</city></ship>'))).toBe(
    xml('<ship by="air"></ship>'),
  );
});

test('an instance from another document brings its text and its prefixes', () => {
  const other = decode(
    Order,
    '<order xmlns="urn:o" xmlns:e="urn:e" id="2"><placed>2025-01-01</placed><gift sku="g"><e:x/></gift></order>',
    { preserve: true },
  );
  expect(edited((o) => (o.lines[1] = other.gift))).toBe(
    XML.replace(TWO, '<line sku="g" xmlns="urn:o" xmlns:e="urn:e"><e:x/></line>'),
  );
});

test('entities stay as references, and are written out only where they are edited', () => {
  const xml = `<!DOCTYPE order [<!ENTITY t "<tag>a</tag><tag>b</tag>"><!ENTITY d "2025-01-01">]><order xmlns="urn:o" id="1"><placed>&d;</placed> &t; <lines/></order>`;
  expect(edited((o) => (o.id = '2'), xml)).toBe(xml.replace('id="1"', 'id="2"'));
  expect(edited((o) => (o.tags[1] = 'c'), xml)).toBe(xml.replace('&t;', '<tag>a</tag><tag>c</tag>'));
});

test('new text fits a legacy encoding', () => {
  const xml = XML.slice(1).replace("'1.0'", "'1.0' encoding='KOI8-R'");
  expect(edited((o) => (o.id = 'é'), xml)).toBe(xml.replace('A&#49;', '&#233;'));
});

test('mixed content is edited without new whitespace', () => {
  const change = ({ content }) =>
    content.splice(2, 1, { kind: '#text', value: ' & ' }, { kind: 'a', value: { href: 'x' } });
  expect(edited(change, '<p>\n Go <b>now</b> o<!--c-->r <i>never</i></p>', Paragraph)).toBe(
    '<p>\n Go <b>now</b> &amp; <!--c--><a href="x"/><i>never</i></p>',
  );
});

test('a new subtype and new unmapped content declare what they need', () => {
  const pay = (w) => w.payments.push(create(Card, { amount: 1, last4: '2' }));
  expect(edited(pay, '<wallet xmlns="urn:pay" xmlns:k="urn:card"/>', Wallet)).toBe(
    `<wallet xmlns="urn:pay" xmlns:k="urn:card"><pay ${XSI} xsi:type="k:Card"><amount>1</amount><k:last4>2</k:last4></pay></wallet>`,
  );
  const extend = (r) => {
    r.attributes = { b: '3', '{urn:n}c': '4' };
    r.rest.push(element('y'));
  };
  expect(
    edited(extend, "<r a='1' b='2'><x  /></r>", mapped({ attributes: XmlAnyAttr(), rest: XmlAny() })),
  ).toBe("<r b='3' xmlns:ns1='urn:n' ns1:c='4'><x  /><y/></r>");
});

test('a bad edit is an issue, as without preserve', () => {
  expect(issuesOf(() => edited((o) => (o.lines[1].sku = undefined)))).toEqual([
    'missing /order/lines/line[2]/@sku',
  ]);
});

test('a list that can be read only once is refused, not emptied', () => {
  expect(() => edited((o) => (o.tags = o.tags.values()))).toThrow('must be an array');
});

describe('an instance that is moved into a new document', () => {
  const type = mapped({ lines: XmlEmbedsMany(() => Line, { name: 'line' }) });
  const moved = (xml, options = {}) =>
    encode(create(type, { ...decode(type, xml, { preserve: true }) }), options).replace(/<\?.*?>/, '');

  test('keeps what its DTD gave it, and its unknown content', () => {
    const dtd = '<!DOCTYPE r [<!ENTITY e "x"><!ATTLIST line sku CDATA "1">]>';
    expect(moved(`${dtd}<r><line><u>&e;</u><!--c--></line></r>`)).toBe(
      '<r><line sku="1"><u>x</u><!--c--></line></r>',
    );
  });

  test('fits a legacy encoding', () => {
    expect(moved('<r><line sku="1"><u>é</u></line></r>', { declaration: { encoding: 'US-ASCII' } })).toBe(
      '<r><line sku="1"><u>&#233;</u></line></r>',
    );
  });

  test('changes its namespace only if nothing is lost by that', () => {
    expect(moved('<r xmlns="urn:a"><line sku="1"/></r>')).toBe('<r><line sku="1"/></r>');
    expect(() => moved('<r xmlns="urn:a"><line sku="1"><u/></line></r>')).toThrow(
      'give the classes that namespace',
    );
  });
});

test('the declaration option converts a kept document to another encoding', () => {
  const kept = decode(
    mapped({}),
    Buffer.from("<?xml version='1.0' encoding='cp1252'?>\n<r a='\x80'/>", 'latin1'),
    { preserve: true },
  );
  expect(encode(kept, { declaration: { encoding: 'UTF-8' } })).toBe(
    `<?xml version="1.0" encoding="UTF-8"?>\n<r a='€'/>`,
  );
  expect(encode(kept, { declaration: { encoding: 'cp1252' } })).toBe(
    '<?xml version="1.0" encoding="cp1252"?>\n<r a="&#8364;"/>',
  );
  expect(encode(kept, { declaration: false })).toBe("<r a='€'/>");
});

test('an edit inside an unmapped element changes only that', () => {
  const xml = "<r xmlns:x='urn:x'><x:a k='&#233;'><![CDATA[1]]><b n='1' /><c/></x:a></r>";
  const change = ({ rest: [a] }) => {
    a.children[1].attributes[0][1] = '2';
    a.children.splice(2, 1, 'end');
  };
  expect(edited(change, xml, mapped({ rest: XmlAny() }))).toBe(
    xml.replace("'1'", "'2'").replace('<c/>', 'end'),
  );
});

test("what a build option makes stays in its property's namespace", () => {
  const type = mapped(
    { a: XmlField({ type: Number, build: (a) => element('a', {}, a.toFixed(1)) }) },
    { namespace: 'urn:a' },
  );
  expect(edited((r) => r.a++, '<p:r xmlns:p="urn:a"><p:a>5</p:a></p:r>', type)).toBe(
    '<p:r xmlns:p="urn:a"><a xmlns="urn:a">6.0</a></p:r>',
  );
});
