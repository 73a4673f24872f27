import { decode, decodeEach, encode, XmlAttr, XmlField, XmlRoot } from 'saxbind';
import { brief, readEveryWay } from './readers';

@XmlRoot('doc', { namespace: 'urn:v1' })
class V1 {
  @XmlField('entry', { type: [String] }) entries!: string[];
}

@XmlRoot('doc', { namespace: 'urn:v2' })
class V2 extends V1 {
  @XmlField({ optional: true }) added?: string;
}

@XmlRoot('doc', { namespace: 'urn:v1', namespaceAliases: { 'urn:v2': 'urn:v1' } })
class Both extends V1 {
  @XmlAttr({ namespace: 'urn:v1', optional: true }) id?: string;
}

@XmlRoot('r', { namespace: 'urn:a' })
class Coded {
  @XmlField({ namespace: '', optional: true }) code?: string;
  @XmlAttr({ optional: true }) type?: string;
}

@XmlRoot('r')
class DataSet {
  @XmlField('Row', { type: [String], wrapper: ['gram', 'Set'] }) rows!: string[];
  @XmlField('Other', { type: [String], wrapper: ['gram', 'Set'] }) others!: string[];
}

const V2_XML = '<doc xmlns="urn:v2"><entry>a</entry><added>b</added></doc>';
const CODED_XML = '<r xmlns="urn:a"><code>1</code></r>';

describe('a near miss', () => {
  test.each<[any, string, string, string]>([
    [
      DataSet,
      '<r><d:gram xmlns:d="urn:d"><Set><Row/></Set></d:gram></r>',
      '/r/gram/Set/Row',
      "namespace: 'urn:d'",
    ],
    [V2, V2_XML, '/doc/entry', "namespaceAliases: { 'urn:v2': 'urn:v1' }"],
    [Coded, CODED_XML, '/r/code', 'ignoreNamespaces'],
  ])('is one missing issue with the fix (%#)', async (type, xml, path, fix) => {
    const { issues } = await readEveryWay(type, xml);
    expect(issues).toMatchObject([{ code: 'missing', path, message: expect.stringContaining(fix) }]);
  });

  test('can be tolerated', async () => {
    const { value, warnings } = await readEveryWay(V2, V2_XML, { tolerate: ['missing'] });
    expect([value.entries, brief(warnings)]).toEqual([[], ['unknown /doc/entry', 'missing /doc/entry']]);
  });

  test('is none if the property gets a value too', () => {
    expect(decode(Coded, '<r xmlns="urn:a"><code>1</code><code xmlns="">2</code></r>').code).toBe('2');
  });

  test("is one for a foreign element of a wrapper's name only if that holds an item", () => {
    @XmlRoot('r')
    class List {
      @XmlField({ type: [String], name: 'i', wrapper: 'l' }) items!: string[];
    }
    expect(decode(List, '<r><x:l xmlns:x="urn:ext"><x:y/></x:l></r>').items).toEqual([]);
    expect(() => decode(List, '<r><x:l xmlns:x="urn:ext"><x:i/></x:l></r>')).toThrow('is missing');
  });

  test('is none for a foreign extension, or for a foreign property', async () => {
    @XmlRoot('item')
    class Item {
      @XmlField({ optional: true }) link?: string;
      @XmlField({ type: [String] }) category!: string[];
      @XmlField({ wrapper: 'image', optional: true }) url?: string;
      @XmlField({ namespace: 'urn:x', optional: true }) title?: string;
    }
    const xml = '<item xmlns:x="urn:x"><x:link/><x:category/><x:image href="a"/><title/></item>';
    const { value, warnings } = await readEveryWay(Item, xml);
    expect([value, warnings.map(({ code }) => code)]).toEqual([{ category: [] }, Array(4).fill('unknown')]);
  });
});

describe('namespaceAliases', () => {
  test('lets a subclass in a new namespace read what it inherits, and what it adds', async () => {
    const { value } = await readEveryWay(V2, V2_XML, { namespaceAliases: { 'urn:v2': 'urn:v1' } });
    expect(value).toEqual({ entries: ['a'], added: 'b' });
  });

  test('on @XmlRoot covers the root, its children and its attributes', async () => {
    const { value } = await readEveryWay(
      Both,
      '<v:doc xmlns:v="urn:v2" v:id="1"><v:entry>a</v:entry></v:doc>',
    );
    expect(value).toEqual({ entries: ['a'], id: '1' });
  });

  test('as an option adds to those of @XmlRoot', () => {
    const xml = '<doc xmlns="urn:v3"><entry>a</entry><entry xmlns="urn:v2">b</entry></doc>';
    expect(() => decode(Both, xml)).toThrow('set namespaceAliases');
    expect(decode(Both, xml, { namespaceAliases: { 'urn:v3': 'urn:v1' } }).entries).toEqual(['a', 'b']);
  });

  test('of one record does not reach the next', async () => {
    @XmlRoot('note', { namespace: 'urn:v2' })
    class Note {
      @XmlAttr({ namespace: 'urn:v1', optional: true }) id?: string;
    }
    const xml = '<all xmlns="urn:v2" xmlns:v="urn:v2"><doc v:id="1"/><note v:id="2"/></all>';
    const ids: unknown[] = [];
    for await (const { id } of decodeEach([Both, Note], xml, { at: 'all/*' })) ids.push(id);
    expect(ids).toEqual(['1', undefined]);
  });

  test('leaves a kept document in its own namespace', () => {
    const doc = decode(Both, '<doc xmlns="urn:v2"><entry>a</entry></doc>', { preserve: true });
    doc.entries[0] = 'b';
    expect(encode(doc)).toBe('<doc xmlns="urn:v2"><entry>b</entry></doc>');
  });

  test.each([null, 'urn:a', new Map(), { 'urn:a': 1 }])('refuses %p', (namespaceAliases: any) => {
    expect(() => decode(V1, V2_XML, { namespaceAliases })).toThrow(TypeError);
  });
});

describe('ignoreNamespaces', () => {
  const options = { ignoreNamespaces: true };

  test('matches elements, wrappers and roots by local name', async () => {
    expect((await readEveryWay(Coded, CODED_XML, options)).value.code).toBe('1');
    const xml = '<r><d:gram xmlns:d="urn:d"><Set><Row>a</Row></Set></d:gram></r>';
    expect((await readEveryWay(DataSet, xml, options)).value.rows).toEqual(['a']);
    expect((await readEveryWay(V1, V2_XML, options)).value.entries).toEqual(['a']);
    const aliased = { namespaceAliases: { 'urn:v2': 'urn:v1' } };
    expect((await readEveryWay(V1, V2_XML, aliased)).value.entries).toEqual(['a']);
  });

  test('matches attributes, but not those of xsi', () => {
    const read = (uri: string) => decode(Coded, `<r xmlns:x="${uri}" x:type="t"/>`, options).type;
    expect([read('urn:x'), read('http://www.w3.org/2001/XMLSchema-instance')]).toEqual(['t', undefined]);
  });

  test('leaves it to the namespace where a class maps a name twice', () => {
    @XmlRoot('r')
    class Links {
      @XmlField('link', { namespace: 'urn:a', type: [String] }) a!: string[];
      @XmlField('link', { namespace: 'urn:b', type: [String] }) b!: string[];
    }
    const xml = '<r><link xmlns="urn:b">b</link><link xmlns="urn:c">c</link></r>';
    expect(decode(Links, xml, options)).toEqual({ a: [], b: ['b'] });
  });
});
