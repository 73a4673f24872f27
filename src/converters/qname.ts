import { isNCName, isQName, localOf, prefixOf } from '../xml/names';
import { type Converter, misread, miswritten } from './converter';

/** A name in a namespace. `uri` is `''` for none. */
export interface QName {
  uri: string;
  local: string;
}

export const qname: Converter<QName> = {
  parse(text, context) {
    if (!isQName(text)) throw misread(text, 'an xs:QName');
    const uri = context.resolve(prefixOf(text));
    if (uri === undefined) throw misread(text, 'an xs:QName', `its prefix ${prefixOf(text)} is not declared`);
    return { uri, local: localOf(text) };
  },
  format(value, context) {
    if (typeof value?.uri !== 'string' || typeof value.local !== 'string' || !isNCName(value.local)) {
      throw miswritten(value, '{ uri, local } with a valid local name');
    }
    return context.qualify(value.uri, value.local);
  },
};
