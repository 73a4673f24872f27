const UBL = 'urn:oasis:names:specification:ubl:schema:xsd:';

export const INVOICE = `${UBL}Invoice-2`;

/** UBL keeps its simple elements in one namespace, and those with children in another. */
export const basic = { namespace: { uri: `${UBL}CommonBasicComponents-2`, prefix: 'cbc' } };
export const aggregate = { namespace: { uri: `${UBL}CommonAggregateComponents-2`, prefix: 'cac' } };

/** Aggregates that only enclose something, and so need no class. */
export const inside = (...names: string[]) => ({ wrapper: names.map((name) => ({ name, ...aggregate })) });
