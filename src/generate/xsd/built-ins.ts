const BY_TYPE = {
  string:
    'anySimpleType string normalizedString token anyURI language Name NCName ID IDREF ENTITY NMTOKEN NOTATION ' +
    'decimal date time dateTime duration gYear gYearMonth gMonth gMonthDay gDay',
  'string[]': 'IDREFS ENTITIES NMTOKENS',
  number:
    'float double int short byte unsignedInt unsignedShort unsignedByte ' +
    'integer nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger',
  bigint: 'long unsignedLong',
  boolean: 'boolean',
  Uint8Array: 'base64Binary hexBinary',
  QName: 'QName',
};

/** The built-in simple types, each with the TypeScript type of its values. */
export const BUILT_INS: ReadonlyMap<string, string> = new Map(
  Object.entries(BY_TYPE).flatMap(([type, names]) => names.split(' ').map((name) => [name, type] as const)),
);

/** The integer types that a number cannot always hold, with the bound that each has. */
export const UNBOUNDED_INTEGERS = new Map<string, Readonly<Record<string, bigint>>>([
  ['integer', {}],
  ['nonNegativeInteger', { minInclusive: 0n }],
  ['positiveInteger', { minInclusive: 1n }],
  ['nonPositiveInteger', { maxInclusive: 0n }],
  ['negativeInteger', { maxInclusive: -1n }],
]);
