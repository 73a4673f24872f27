import { fromSchema, root, testThatAllCompiles } from './support/project';

const NAMES = [
  ...[
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'valueOf',
    'then',
    'class',
    'default',
    'static',
    'get',
  ],
  ...[
    'declare',
    'async',
    'import',
    'await',
    'undefined',
    'require',
    'exports',
    'Date',
    'String',
    'Object',
    'Array',
  ],
  ...[
    'Reflect',
    'Record',
    'Promise',
    'Uint8Array',
    'xs',
    'XmlRoot',
    'Relation',
    'QName',
    'roots',
    'NS',
    'XSI_NS',
  ],
  ...[
    'a-b',
    'a.b',
    'a_b',
    'aB',
    'AB',
    '_',
    '__',
    '_1',
    'é',
    '名前',
    'a·b',
    'schemaLocation',
    'value',
    'content',
  ],
];
const each = (make: (name: string) => string) => NAMES.map(make).join('');
const CHILDREN = each((name) => `<${name}>1</${name}>`);

test('any name can be a property', async () => {
  const { keeps } = await fromSchema(
    root(`<xs:sequence>${each((name) => `<xs:element name="${name}" type="xs:int"/>`)}</xs:sequence>
      ${each((name) => `<xs:attribute name="${name}" type="xs:int"/>`)}`),
  );
  const value = keeps(`<r ${each((name) => `${name}="2" `)}>${CHILDREN}</r>`);
  expect(Object.values(value).filter((number) => number !== undefined)).toHaveLength(2 * NAMES.length);
  expect(String(value)).toBe('[object Object]');
});

test('any name can be a root, a type and a case of a choice', async () => {
  const { keeps } = await fromSchema(
    each(
      (name) => `<xs:element name="${name}" type="${name}"/>
        <xs:simpleType name="${name}"><xs:restriction base="xs:int"><xs:enumeration value="1"/></xs:restriction></xs:simpleType>`,
    ) + root(`<xs:choice maxOccurs="unbounded">${each((name) => `<xs:element ref="${name}"/>`)}</xs:choice>`),
    'targetNamespace="urn:t" xmlns="urn:t"',
  );
  expect(keeps(`<r xmlns="urn:t">${CHILDREN}</r>`).content).toHaveLength(NAMES.length);
  for (const name of NAMES) expect(keeps(`<${name} xmlns="urn:t">1</${name}>`).value).toBe(1);
});

test('text from a schema stays text', async () => {
  const text = "*/ throw 1; /* ' \\ ` ${a} \u2028 throw 2; // \u202E @ts-nocheck";
  const doc = `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
  const { keeps, source } = await fromSchema(
    `<xs:include schemaLocation="${text}"/>
    <xs:element name="r">${doc}<xs:complexType><xs:attribute name="a" default="${text}">${doc}
      <xs:simpleType><xs:restriction base="xs:string">
        <xs:enumeration value="${text}">${doc}</xs:enumeration><xs:pattern value=".*|/u; throw 3; /&#10;'"/>
      </xs:restriction></xs:simpleType>
    </xs:attribute></xs:complexType></xs:element>`,
    `targetNamespace="${text}"`,
  );
  expect(keeps(`<r xmlns="${text}"/>`).a).toBe(text);
  expect(source).not.toMatch(/[\u2028\u202E]/);
});

testThatAllCompiles();
