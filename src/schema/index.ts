export type { XmlSchema } from '../sax/schema-check';
export { loadSchema, ownDtd } from './load-schema';
export type { LoadedSchema } from './loaded-schema';
export type { SchemaOptions, SchemaWarning, Severity } from './options';
