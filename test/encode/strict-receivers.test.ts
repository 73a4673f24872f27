import { Min } from 'class-validator';
import {
  create,
  decode,
  decodeAsync,
  encode,
  encodeStream,
  XmlAny,
  XmlAttr,
  XmlChoice,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlText,
  XmlType,
  xs,
} from 'saxbind';
import { encodeEnvelope } from 'saxbind/http';
import { fromJson, toJson } from 'saxbind/json';
import { issuesOf } from '../support/errors';
import { collect } from '../support/streams';

const bare = { declaration: false };

describe('omitEmpty', () => {
  class Contact {
    @XmlAttr({ optional: true }) id?: string;
    @XmlField({ optional: true }) name?: string;
    @XmlEmbedsOne(() => Contact, { optional: true }) deputy?: any;
  }
  @XmlRoot('order')
  class Order {
    @XmlField() ref!: string;
    @XmlField({ optional: true, cdata: true }) note?: string;
    @XmlField({ optional: true, nillable: true, type: String }) due?: string | null;
    @XmlEmbedsMany(() => Contact, { name: 'contact', wrapper: ['all', 'contacts'] }) contacts!: Contact[];
    @XmlText({ wrapper: 'title' }) title!: string;
  }
  const options = { ...bare, omitEmpty: true };
  const empty = { ref: '', title: '', note: '', contacts: [{}, { name: '', deputy: { name: '' } }] };

  test('leaves out from the inside out, and keeps what is required, nil or has an attribute', () => {
    expect(encode(create(Order, empty), options)).toBe('<order><ref/><title/></order>');
    expect(
      encode(create(Order, { ...empty, due: null, contacts: [{}, { deputy: { id: '' } }] }), options),
    ).toMatch(
      /^<order><ref\/><due [^>]+nil="true"\/><all><contacts><contact><deputy id=""\/><\/contact><\/contacts><\/all><title\/><\/order>$/,
    );
  });

  test.each([[[]], [[{}, {}]], [[{}, { name: 'Ada' }, {}]]])(
    'a stream of %j gives what an array does',
    async (contacts) => {
      const rows = (async function* () {
        yield* contacts;
      })();
      const chunks = encodeStream(create(Order, { ...empty, contacts: rows }), { ...options, indent: 2 });
      expect((await collect(chunks)).join('')).toBe(
        encode(create(Order, { ...empty, contacts }), { ...options, indent: 2 }),
      );
    },
  );

  test('needs no type to take the empty text that it leaves out', () => {
    class Day {
      @XmlAttr({ optional: true }) zone?: string;
      @XmlText({ type: xs.date }) value!: string;
    }
    @XmlRoot('r')
    class Typed {
      @XmlField({ type: [xs.decimal] }) sums!: string[];
      @XmlEmbedsOne(() => Day, { optional: true }) day?: Day;
    }
    expect(encode(create(Typed, { sums: ['', '1'], day: '' }), options)).toBe('<r><sums>1</sums></r>');
    expect(issuesOf(() => encode(create(Typed, { day: { zone: 'Z', value: '' } }), options))).toEqual([
      'type /r/day',
    ]);
  });

  test('holds in an envelope, and is refused for kept text', () => {
    expect(encodeEnvelope(create(Order, empty), options)).toContain('<order><ref/><title/></order>');
    const kept = decode(Order, '<order><ref/><note/><title/></order>', { preserve: true });
    expect(() => encode(kept, options)).toThrow('omitEmpty cannot change the text that preserve has kept');
  });
});

@XmlRoot('Seal', { namespace: { uri: 'urn:seal', prefix: 's' } })
class Seal {
  @XmlAttr({ namespace: { uri: 'urn:meta', prefix: 'm' }, optional: true }) by?: string;
  @XmlField() @Min(1) value!: number;
  @XmlField({ type: xs.QName, optional: true }) method?: any;
}
@XmlRoot('bill', { namespace: { uri: 'urn:b', prefix: 'b' }, prefixes: { s: 'urn:seal' } })
class Bill {
  @XmlField({ namespace: '' }) id!: string;
  @XmlEmbedsOne(() => Seal) seal!: Seal;
}

describe('prefixes: false', () => {
  const options = { ...bare, prefixes: false as const };

  test('elements declare their namespaces as the default, and attributes and names keep prefixes', () => {
    const bill = create(Bill, {
      id: '1',
      seal: { by: 'me', value: 1, method: { uri: 'urn:seal', local: 'sha' } },
    });
    const xml =
      '<bill xmlns="urn:b"><id xmlns="">1</id><Seal xmlns="urn:seal" xmlns:m="urn:meta" m:by="me"><value>1</value><method xmlns:ns1="urn:seal">ns1:sha</method></Seal></bill>';
    expect(encode(bill, options)).toBe(xml);
    expect(encodeEnvelope(bill, options)).toContain(xml);
    expect(encode(bill, bare)).toContain('<s:Seal');
  });

  test('is refused where it would change a value', () => {
    const bill = create(Bill, { id: '1', seal: { value: 1, method: { uri: '', local: 'sha' } } });
    expect(() => encode(bill, options)).toThrow(/seal\.method.*leave out prefixes: false/);
  });
});

describe("tolerate: ['missing']", () => {
  const unsealed = create(Bill, { id: '1' });

  test.each([encode, encodeEnvelope])('writes what there is, and warns once', (write) => {
    const warnings = [];
    const xml = write(unsealed, {
      tolerate: ['missing'],
      validate: true,
      onWarning: (issue) => warnings.push(issue),
    });
    expect(xml).toContain('<id>1</id></b:bill>');
    expect(warnings).toMatchObject([{ code: 'missing', path: '/bill/Seal', property: 'seal' }]);
  });

  test('lets a kept document lose a required element', () => {
    const bill = decode(Bill, encode(create(Bill, { id: '1', seal: { value: 1 } })), { preserve: true });
    bill.seal = undefined;
    expect(issuesOf(() => encode(bill))).toEqual(['missing /bill/Seal']);
    expect(encode(bill, { tolerate: ['missing'] })).toContain('<id>1</id></b:bill>');
  });

  test('lets nothing else through', () => {
    const bill = create(Bill, { id: 1 as any, seal: { value: 0 } });
    expect(issuesOf(() => encode(bill, { tolerate: ['missing', 'type'], validate: true }))).toEqual([
      'type /bill/id',
      'rule /bill/Seal/value',
    ]);
    expect(() => encode(bill, { tolerate: ['mising' as any] })).toThrow(TypeError);
  });
});

describe('an instance in a wildcard', () => {
  @XmlRoot('message', { namespace: 'urn:m' })
  class Message {
    @XmlField({ optional: true }) id?: string;
    @XmlAny() any!: any[];
    @XmlChoice({ a: String, '#any': true }, { wrapper: 'one', optional: true }) one?: any;
  }
  const seal = create(Seal, { value: 1 });
  const message = create(Message, { any: [seal], one: { kind: '#any', value: seal } });

  test('is written as its root, and decode reads the element that comes back', async () => {
    const read = decode(Message, encode(message));
    expect([decode(Seal, read.any[0]), await decodeAsync(Seal, read.one.value)]).toStrictEqual([seal, seal]);
    expect(decode(Seal, fromJson(Message, toJson(message)).any[0])).toStrictEqual(seal);
  });

  test('has its issues at its own path', () => {
    const wrong = create(Message, { any: [create(Seal, { value: 0 })] });
    expect(issuesOf(() => encode(wrong, { validate: true }))).toEqual(['rule /message/Seal[1]/value']);
  });

  test('goes into a kept document', () => {
    const kept = decode(Message, '<message xmlns="urn:m"><!-- c --><x/></message>', { preserve: true });
    kept.any.push(seal);
    expect(encode(kept)).toBe(
      '<message xmlns="urn:m"><!-- c --><x/><s:Seal xmlns:s="urn:seal" xmlns:m="urn:meta"><s:value>1</s:value></s:Seal></message>',
    );
  });

  test('must be of a root class, and must not read back as a property', () => {
    @XmlType()
    class Part {}
    @XmlRoot('id', { namespace: 'urn:m' })
    class Id {}
    expect(() => encode(create(Message, { any: [new Part()] }))).toThrow('expected an XmlElement');
    expect(() => encode(create(Message, { any: [new Id()] }))).toThrow('would be read back as Message.id');
  });
});
