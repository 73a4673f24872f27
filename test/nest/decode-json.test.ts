import {
  decode,
  XmlAny,
  XmlAnyAttr,
  XmlAttr,
  XmlEmbedsMany,
  XmlField,
  XmlRoot,
  XmlText,
  XmlType,
  xs,
} from 'saxbind';
import { decodeJson } from '../../src/nest/body/decode-json';
import { jsonText } from '../../src/json/write-json';

test('the JSON of an answer reads back as the same instance', async () => {
  @XmlType({ subtypes: () => [B] })
  class A {
    @XmlAttr() a!: string;
  }
  class B extends A {
    @XmlText() b!: number;
  }
  @XmlRoot('r')
  class R {
    @XmlAnyAttr() attrs!: Record<string, string>;
    @XmlField({ type: xs.QName }) q!: any;
    @XmlField({ type: xs.decimal }) d!: string;
    @XmlField({ enum: [1, 2] }) e!: number;
    @XmlField({ type: xs.union(xs.int, String) }) u!: any;
    @XmlField({ raw: true }) raw!: string;
    @XmlField({ type: xs.list(Date) }) ds!: Date[];
    @XmlEmbedsMany(() => A, { name: 'a' }) as!: A[];
    @XmlAny() rest!: any[];
  }
  const r = decode(
    R,
    '<r xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" p:k="1" z="2"><q>p:n</q><d>1.50</d><e>2</e><u>007</u><raw>a<p:b/>&amp;</raw><ds>2020-01-01</ds><a a="1"/><a a="1" xsi:type="B">4</a><p:o k="1">t<i/><!--c--><![CDATA[x]]></p:o></r>',
  );
  expect(await decodeJson(R, JSON.parse(jsonText(r)), {})).toEqual(r);
});
