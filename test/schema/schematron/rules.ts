import type { ReadOptions } from 'saxbind';
import { loadSchema, type SchemaOptions } from 'saxbind/schema';
import { folder } from '../files';

export const escape = (text: string) => text.replace(/[&<"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A rule set whose content starts on line 2. */
export const sch = (content: string, attributes = 'queryBinding="xslt2"') =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:u="urn:u" ${attributes}>\n${content}\n</schema>`;

export const rule = (context: string, content: string) =>
  `<pattern><rule context="${escape(context)}">${content}</rule></pattern>`;

export const assert = (test: string, attributes = '', message = '') =>
  `<assert test="${escape(test)}" ${attributes}>${message}</assert>`;

/** A report that always fires, with a value as its message. */
export const show = (select: string, id = 'shown') =>
  `<report id="${id}" test="true()">[<value-of select="${escape(select)}"/>]</report>`;

export const load = (text: string, options?: SchemaOptions, others: Record<string, string> = {}) =>
  loadSchema(folder({ 'rules.sch': text, ...others })('rules.sch'), options);

export const check = async (content: string, xml: string, options?: ReadOptions) =>
  (await load(sch(content))).validate(xml, options);

/** What an expression gives at the root element, or the cause of its failure in brackets. */
export async function valueOf(select: string, xml = '<a/>', before = '', binding = 'xslt2') {
  const schema = await load(sch(before + rule('/*', show(select)), `queryBinding="${binding}"`));
  return schema.validate(xml)[0].message.replace(/^\[|\]$/g, '');
}
