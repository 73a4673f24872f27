/** The options of class-validator that apply to a mapped document. */
export interface RuleOptions {
  groups?: string[];
  always?: boolean;
  strictGroups?: boolean;
  skipMissingProperties?: boolean;
  skipNullProperties?: boolean;
  skipUndefinedProperties?: boolean;
  stopAtFirstError?: boolean;
  dismissDefaultMessages?: boolean;
}
