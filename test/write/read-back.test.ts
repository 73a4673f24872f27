import {
  create,
  decode,
  encode,
  XmlAny,
  XmlAnyAttr,
  XmlAttr,
  XmlChoice,
  XmlEmbedsOne,
  XmlField,
  XmlMap,
  XmlRoot,
  XmlType,
  xs,
} from 'saxbind';
import { decodeJson } from '../../src/nest/body/decode-json';
import { rejection, thrown } from '../support/errors';
import { mapped } from '../support/holder';

const element = (name: string, ...attributes: string[][]) => ({
  kind: 'element',
  name,
  attributes,
  children: ['x'],
});
const optional = { type: String, optional: true };
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

const User = mapped({
  id: XmlAttr({ ...optional, aliases: ['key'] }),
  role: XmlField({ ...optional, aliases: ['rank'] }),
  tags: XmlField({ type: [String], name: 'tag', wrapper: 'tags' }),
  attributes: XmlAnyAttr(),
  rest: XmlAny(),
});
const Choice = mapped({ items: XmlChoice({ role: String, '#any': true }, { many: true }) });
const Wrapped = mapped({ role: XmlField({ ...optional, wrapper: 'w' }), rest: XmlAny({ wrapper: 'w' }) });
const ByAttribute = mapped({ entries: XmlMap('e', { key: '@k', embed: () => User }) });
const Named = mapped({ role: XmlField(optional), entries: XmlMap('*') });

@XmlRoot('r', { namespace: 'urn:1', namespaceAliases: { 'urn:2': 'urn:1' }, prefixes: { known: 'urn:k' } })
class Versioned {
  @XmlField({ optional: true }) role?: string;
  @XmlField({ optional: true, raw: true }) raw?: string;
  @XmlAny() rest!: any[];
}

@XmlRoot('outer', { namespace: 'urn:1' })
class Outer {
  @XmlEmbedsOne(() => Inner, { name: 'inner' }) inner!: any;
}

class Inner {
  @XmlField({ optional: true }) role?: string;
  @XmlAny() rest!: any[];
}

@XmlRoot('r')
@XmlType({ discriminator: 'kind', subtypes: () => [Admin] })
class Person {
  @XmlAny() rest!: any[];
}

@XmlType({ name: 'admin' })
class Admin extends Person {}

@XmlRoot('r')
@XmlType({ subtypes: () => [Sub] })
class Typed {
  @XmlAnyAttr() attributes!: Record<string, string>;
}

class Sub extends Typed {}

test.each<[any, object, string]>([
  [User, { rest: [element('role')] }, 'read back as R.role'],
  [User, { rest: [element('rank')] }, 'read back as R.role'],
  [User, { rest: [element('tags')] }, 'read back as a wrapper'],
  [User, { attributes: { key: '1' } }, 'mapped by R.id'],
  [Choice, { items: [{ kind: '#any', value: element('role') }] }, 'read back as R.items'],
  [Wrapped, { rest: [element('role')] }, 'read back as R.role'],
  [Named, { entries: { role: 'x' } }, 'read back as R.role'],
  [Versioned, { rest: [element('p:role', ['xmlns:p', 'urn:1'])] }, 'read back as Versioned.role'],
  [Versioned, { rest: [element('role', ['xmlns', 'urn:2'])] }, 'read back as Versioned.role'],
  [Outer, { inner: { rest: [element('role', ['xmlns', 'urn:1'])] } }, 'read back as Inner.role'],
  [Person, { rest: [element('kind')] }, 'read back as the discriminator'],
  [Typed, { attributes: { [`{${XSI}}type`]: 'Sub' } }, 'read back as the discriminator'],
  [ByAttribute, { entries: { a: { attributes: { k: 'b' } } } }, 'read back as the key of its entry'],
  [User, { rest: [element('p:x')] }, 'prefix p, which is not declared'],
  [User, { attributes: { 'p:x': '1' } }, 'not a name for an attribute'],
  [Versioned, { raw: '<p:x/>' }, 'not declared'],
  [mapped({ q: XmlField({ type: xs.QName }) }), { q: { uri: '\0', local: 'a' } }, 'U+0000'],
])('encode and a JSON body both refuse it (%#)', async (type, data, message) => {
  const issues = [{ code: 'type', message: expect.stringContaining(message) }];
  expect(thrown(() => encode(create(type, data))).issues).toMatchObject(issues);
  expect((await rejection(decodeJson(type, data, {}))).issues).toMatchObject(issues);
});

test.each<[any, object]>([
  [User, { rest: [element('role', ['xmlns', 'urn:x']), element('tag')], attributes: { '{urn:x}id': '1' } }],
  [Versioned, { rest: [element('known:role')], raw: '<known:x/>' }],
])('both take what reads back into the wildcard (%#)', async (type, data) => {
  expect(decode(type, encode(await decodeJson(type, data, {})))).not.toHaveProperty('role', 'x');
});

test('a JSON body is judged by the namespace options of its route', async () => {
  const data = { rest: [element('role', ['xmlns', 'urn:x'])] };
  await expect(decodeJson(User, data, { ignoreNamespaces: true })).rejects.toThrow('R.role');
});

test('a second discriminator that decode has put into a wildcard is written', () => {
  const xml = '<r><kind>admin</kind><kind>other</kind></r>';
  expect(encode(decode(Person, xml), { declaration: false })).toBe(xml);
});

test.each<(user: any) => unknown>([
  (user) => user.rest.push(element('role')),
  (user) => (user.rest[0].attributes = []),
  (user) => (user.attributes.key = '1'),
])('an edit of a kept document is refused too (%#)', (edit) => {
  const user: any = decode(User, '<r><role xmlns="urn:x">x</role></r>', { preserve: true });
  edit(user);
  expect(() => encode(user)).toThrow(/R\.(role|id)/);
});
