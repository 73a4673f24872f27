import type { Place, XmlIssue } from '../../errors/xml-issue';

export function schemaIssue(message: string, { line, column }: Place, path = ''): XmlIssue {
  return { code: 'schema', message, path, property: '', line, column };
}
