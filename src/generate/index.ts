export { generate, type GeneratedFile } from './generate';
export type { GenerateOptions, RemoteOptions } from './options';
export type { GenerateWarning } from './source/warnings';
export type { ContractWarning } from '../contract/describe';
export { generateSchema, type GenerateSchemaOptions } from '../contract/generate-schema';
