import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { XmlIssue } from 'saxbind';

const top = realpathSync(mkdtempSync(join(tmpdir(), 'saxbind-')));
afterAll(() => rmSync(top, { recursive: true }));

/** Writes files into a new directory, and gives a function from their names to their paths. */
export function folder(files: Record<string, string | Uint8Array>) {
  const directory = mkdtempSync(join(top, 'case-'));
  const path = (name = '') => join(directory, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return path;
}

/** An XSD whose content starts on line 2. */
export const xsd = (content: string, namespace?: string) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a" xmlns:b="urn:b" elementFormDefault="qualified"${
    namespace ? ` xmlns="${namespace}" targetNamespace="${namespace}"` : ''
  }>\n${content}\n</xs:schema>`;

export const ORDER_XSD = xsd(`
  <xs:element name="order">
    <xs:complexType>
      <xs:sequence>
        <xs:element name="note" type="xs:string" minOccurs="0"/>
        <xs:element name="line" minOccurs="0" maxOccurs="unbounded">
          <xs:complexType>
            <xs:sequence><xs:element name="qty" type="xs:positiveInteger"/></xs:sequence>
            <xs:attribute name="sku" type="xs:NCName"/>
          </xs:complexType>
        </xs:element>
      </xs:sequence>
      <xs:attribute name="id" type="xs:int" use="required"/>
    </xs:complexType>
  </xs:element>`);

export const places = (issues: XmlIssue[]) =>
  issues.map(({ line, column, path }) => `${line}:${column} ${path}`);
export const messages = (issues: XmlIssue[]) => issues.map(({ message }) => message);
export const codes = (issues: XmlIssue[]) => issues.map(({ code }) => code);
