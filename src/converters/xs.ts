import { isName, isNCName, isNmtoken, isQName } from '../xml/names';
import { base64Binary, hexBinary } from './binary';
import { strictBoolean } from './booleans';
import { list } from './list';
import { bigInteger, integer } from './integers';
import { qname } from './qname';
import { restriction } from './restriction';
import { lexical, normalizedString, stringConverter, token } from './strings';
import { through } from './through';
import { union } from './union';
import { verbatim } from './verbatim';
import { dateTypes } from './xs-dates';
import { decimal, double, float } from './xs-numbers';

const IDREF = lexical('xs:IDREF', isNCName);
const ENTITY = lexical('xs:ENTITY', isNCName);
const NMTOKEN = lexical('xs:NMTOKEN', isNmtoken);
const isLanguage = (text: string): boolean =>
  text.split('-').every((part, index) => (index === 0 ? /^[a-z]{1,8}$/i : /^[a-z0-9]{1,8}$/i).test(part));

/**
 * The built-in types of XML Schema, for the `type` option. They follow its lexical rules strictly and lose nothing:
 * decimals, dates and durations are checked strings.
 *
 * @example
 * @XmlField({ type: xs.decimal }) price!: string;
 */
export const xs = Object.freeze({
  string: stringConverter,
  normalizedString,
  token,
  anyURI: token,
  language: lexical('xs:language', isLanguage),
  Name: lexical('xs:Name', isName),
  NCName: lexical('xs:NCName', isNCName),
  ID: lexical('xs:ID', isNCName),
  IDREF,
  IDREFS: list(IDREF),
  ENTITY,
  ENTITIES: list(ENTITY),
  NMTOKEN,
  NMTOKENS: list(NMTOKEN),
  NOTATION: lexical('xs:NOTATION', isQName),
  QName: qname,

  boolean: strictBoolean,
  decimal,
  float,
  double,
  integer: integer('xs:integer'),
  nonNegativeInteger: integer('xs:nonNegativeInteger', 0),
  positiveInteger: integer('xs:positiveInteger', 1),
  nonPositiveInteger: integer('xs:nonPositiveInteger', -Infinity, 0),
  negativeInteger: integer('xs:negativeInteger', -Infinity, -1),
  long: bigInteger('an xs:long', -(2n ** 63n), 2n ** 63n - 1n),
  int: integer('xs:int', -(2 ** 31), 2 ** 31 - 1),
  short: integer('xs:short', -32768, 32767),
  byte: integer('xs:byte', -128, 127),
  unsignedLong: bigInteger('an xs:unsignedLong', 0n, 2n ** 64n - 1n),
  unsignedInt: integer('xs:unsignedInt', 0, 2 ** 32 - 1),
  unsignedShort: integer('xs:unsignedShort', 0, 65535),
  unsignedByte: integer('xs:unsignedByte', 0, 255),

  ...dateTypes,
  base64Binary,
  hexBinary,
  list,
  union,
  restriction,
  verbatim,
  through,
});
