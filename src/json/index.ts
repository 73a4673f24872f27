export { fromJson, type FromJsonOptions } from './from-json';
export { type Json, toJson } from './to-json';
