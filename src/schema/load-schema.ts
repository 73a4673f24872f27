import { XmlError } from '../errors/xml-error';
import { givenPath } from '../node/given-path';
import { schemaLocator } from '../node/schema-locator';
import { loadDtd } from './dtd/load-dtd';
import { checkOwnDtd } from './dtd/own-dtd';
import { languageOf } from './files/language';
import { loadEngine } from './libxml/engine';
import { createSchema, type LoadedSchema } from './loaded-schema';
import type { SchemaOptions } from './options';
import { loadRules } from './schematron/load-rules';
import { loadXsd } from './xsd/load-xsd';

/**
 * Loads an XSD, several XSDs as one, or a DTD, and any number of Schematron files, with the local files that they include
 * and import. Nothing is fetched. A schema that is missing or broken throws an `XmlError` with its file and line.
 *
 * @example
 * const schema = await loadSchema(['schemas/order.xsd', 'schemas/order.sch']);
 * const issues = schema.validate(xml);
 * const order = decode(Order, xml, { schema });
 */
export async function loadSchema(
  files: string | URL | readonly (string | URL)[],
  options: SchemaOptions = {},
): Promise<LoadedSchema> {
  const paths = [files].flat().map((file) => givenPath(file, 'loadSchema'));
  if (paths.length === 0) throw new TypeError('loadSchema needs the path of one file at least.');
  const locate = schemaLocator('loadSchema', options.locations ?? {});
  const grammars = paths.filter((path) => languageOf(path) !== 'schematron');
  const dtd = grammars.find((path) => languageOf(path) === 'dtd');
  if (dtd !== undefined && grammars.length > 1)
    throw new XmlError(`${dtd} is a DTD, which cannot be combined with other schemas`);
  const withRules = loadRules(
    paths.filter((path) => !grammars.includes(path)),
    locate,
    options,
  );
  if (grammars.length === 0) return createSchema(withRules());
  const engine = await loadEngine();
  return createSchema(
    withRules(dtd === undefined ? loadXsd(engine, grammars, locate, options) : loadDtd(engine, dtd, locate)),
  );
}

/**
 * A schema that checks each document against the DTD in its own DOCTYPE. External parts of that are read only
 * through `resolveExternal`.
 *
 * @example
 * parseDocument(xml, { schema: await ownDtd(), resolveExternal: fileResolver('dtds') });
 */
export async function ownDtd(): Promise<LoadedSchema> {
  const engine = await loadEngine();
  return createSchema({ check: (input, options) => checkOwnDtd(engine, input, options) });
}
