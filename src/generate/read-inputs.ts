import { inferRoots } from './samples/infer-roots';
import type { Files } from './source/files';
import { faultAt, type Node } from './source/node';
import type { Warnings } from './source/warnings';
import { Definitions, isWsdl } from './wsdl/definitions';
import { type Service, ServiceReader } from './wsdl/read-services';
import type { Element } from './xsd/components';
import { References } from './xsd/references';
import { SchemaReader } from './xsd/schema-reader';
import { isSchema, type Schema, SchemaSet } from './xsd/schema-set';

/** All that the given files say. */
export interface Inputs {
  reader: SchemaReader;
  /** The schemas that were given, or that are part of a WSDL. */
  schemas: Schema[];
  services: Service[];
  /** The root elements of the sample documents. */
  samples: Element[];
  hasWsdl: boolean;
}

/** Roots that would pass for samples, but were surely meant as schemas. */
const UNSUPPORTED = new Map([
  ['http://www.w3.org/ns/wsdl', 'WSDL 2.0'],
  ['http://www.w3.org/1999/XMLSchema', 'a draft of XML Schema'],
  ['http://www.w3.org/2000/10/XMLSchema', 'a draft of XML Schema'],
  ['http://relaxng.org/ns/structure/1.0', 'RELAX NG'],
]);

/** Reads files, each as what its root element says that it is. */
export async function readInputs(
  paths: readonly string[],
  files: Files,
  warnings: Warnings,
): Promise<Inputs> {
  const documents: Node[] = [];
  const definitions = new Definitions(files, warnings);
  for (const path of paths) {
    const root = await files.read(path);
    const format = UNSUPPORTED.get(root.uri);
    if (format) throw faultAt(root, `this is ${format}; give XSD 1.0, WSDL 1.1 or sample documents`);
    if (/\.(?:xsd|wsdl)$/i.test(path) && !isSchema(root) && !isWsdl(root))
      throw faultAt(
        root,
        `<${root.name}> in ${root.uri || 'no namespace'} is the root of neither XSD nor WSDL`,
      );
    if (isWsdl(root)) await definitions.add(root);
    documents.push(root);
  }

  const set = new SchemaSet(files, warnings);
  const schemas: Schema[] = [];
  for (const node of [...documents.filter(isSchema), ...definitions.schemas])
    schemas.push(await set.add(node));
  const hasWsdl = documents.some(isWsdl);
  const samples = documents.filter((root) => !isSchema(root) && !isWsdl(root));
  for (const { node, name } of files.undeclared) {
    const problem = `the prefix of ${name} is not declared`;
    if (!hasWsdl || samples.length > 0) throw faultAt(node, problem);
    warnings.add(node, `${problem}, so it is left out`);
  }
  set.reportMissing();
  const reader = new SchemaReader(new References(set, warnings, hasWsdl), warnings);
  return {
    reader,
    schemas,
    services: new ServiceReader(definitions, reader).services(),
    samples: inferRoots(samples),
    hasWsdl,
  };
}
