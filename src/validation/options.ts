import type { ValidatorOptions } from 'class-validator';

/** The options of class-validator. Those for unknown properties have no effect: `strict` does that for a document. */
export type RuleOptions = ValidatorOptions;
