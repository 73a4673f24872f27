export { fileResolver } from './file-resolver';
export { fromFile } from './from-file';
