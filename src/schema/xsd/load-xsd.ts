import { NOWHERE } from '../../errors/xml-issue';
import { emitWarning } from '../../node/file-warning';
import type { Locate } from '../../node/schema-locator';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { explain } from '../document/explain';
import { findIssues } from '../document/find-issues';
import { schemaIssue } from '../document/schema-issue';
import { escapeText, Transcript } from '../document/transcript';
import { brokenSchema, type SchemaFault } from '../files/broken-schema';
import type { Diagnostic } from '../libxml/diagnostics';
import type { Engine } from '../libxml/engine';
import type { Checker } from '../loaded-schema';
import type { SchemaOptions } from '../options';
import { gatherNamespaces } from './gather-namespaces';
import { XsdFiles } from './xsd-files';

const XSD_1_1 = ['assert', 'assertion', 'alternative', 'openContent', 'defaultOpenContent', 'override'];

/** Compiles XSD files as one schema: a made-up one that imports each namespace, which in turn includes its files. */
export function loadXsd(engine: Engine, paths: string[], locate: Locate, options: SchemaOptions): Checker {
  const files = new XsdFiles(locate);
  const { namespaces, missing } = gatherNamespaces(paths, files);
  const texts = new Map<string, string>();
  let imports = '';
  for (const [namespace, members] of namespaces) {
    const name = `saxbind-namespace-${texts.size}`;
    imports += `<import${attribute('namespace', namespace)} schemaLocation="${name}"/>`;
    texts.set(
      name,
      schemaOf(namespace, members.map((file) => `<include schemaLocation="${file.name}"/>`).join('')),
    );
  }
  for (const [name, file] of files.byName) texts.set(name, file.render());

  const compiled = engine.compileXsd(schemaOf('urn:saxbind:all', imports), texts);
  if (Array.isArray(compiled))
    throw brokenSchema([...missing, ...compiled.map((fault) => place(fault, files, namespaces, paths[0]))]);
  // An import that nothing refers to may fail (https://www.w3.org/TR/xmlschema-1/#src-import), but a wildcard then checks less.
  for (const { file, issue } of missing)
    (options.onWarning ?? emitWarning)({
      file,
      line: issue.line,
      column: issue.column,
      message: `an import is left out: ${issue.message}`,
    });
  return {
    check: (input, read) => findIssues(new Transcript().read(input, read, true), compiled.check),
    free: compiled.free,
  };
}

function schemaOf(namespace: string, content: string): string {
  return `<schema xmlns="${XSD_NAMESPACE}"${attribute('targetNamespace', namespace)}>${content}</schema>`;
}

function attribute(name: string, value: string): string {
  return value && ` ${name}="${escapeText(value)}"`;
}

function place(
  diagnostic: Diagnostic,
  { byName }: XsdFiles,
  loaded: ReadonlyMap<string, unknown>,
  main: string,
): SchemaFault {
  const uri = /'\{(.+?)\}[^']*' does not resolve/.exec(diagnostic.message)?.[1];
  const isAbsent = uri !== undefined && uri !== XSD_NAMESPACE && !loaded.has(uri);
  const fix = isAbsent ? `; no file has that namespace, so give its schema too` : '';
  const message =
    explain(diagnostic.message).message.replace(
      /saxbind-part-\d+/g,
      (name) => byName.get(name)?.path ?? name,
    ) + fix;
  const file = byName.get(diagnostic.file ?? '');
  if (!file) return { file: main, issue: schemaIssue(`${main}: ${message}`, NOWHERE) };
  const element = Math.max(diagnostic.line - 2, 0);
  const local = file.outline.localOf(element);
  return file.fault(
    element,
    XSD_1_1.includes(local) ? `<${local}> belongs to XSD 1.1, and only XSD 1.0 can be checked` : message,
  );
}
