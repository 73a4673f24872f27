export { generate, type GeneratedFile } from './generate';
export type { GenerateOptions } from './options';
export type { GenerateWarning } from './source/warnings';
