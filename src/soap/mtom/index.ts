export type { SoapAttachment } from './attachment';
export { type PackedMessage, packMessage, type PackOptions } from './pack';
export { isMultipart, type UnpackedMessage, unpackMessage } from './unpack';
