import { keywordsOf } from '../../validation/rule-keywords';
import type { Rule } from '../../validation/rule-plan';
import type { Schema } from './scalar-schema';

/** A schema narrowed by the rules that have a keyword for its type. */
export function withRules(schema: Schema, rules: Rule[]): Schema {
  return rules.reduce((narrowed, rule) => {
    const { pattern, ...keywords } = keywordsOf(schema.type as string, rule);
    return narrow(narrowed, { ...keywords, ...patternOf(pattern) });
  }, schema);
}

/** A schema's pattern has no flags, and without these it would refuse what the rule takes. */
function patternOf(pattern: RegExp | string | undefined): Schema {
  if (typeof pattern !== 'object') return { pattern };
  return /[ims]/.test(pattern.flags) ? { 'x-pattern': String(pattern) } : { pattern: pattern.source };
}

/** Of two bounds the tighter one stays, and of other keywords both do. */
function narrow(schema: Schema, keywords: Schema): Schema {
  const result = { ...schema };
  for (const [word, value] of Object.entries(keywords)) {
    const known = schema[word];
    if (value === undefined || word.startsWith('exclusive')) continue;
    if (/^(min|max)/.test(word)) {
      const gain = ((value as number) - (known as number)) * (word.startsWith('min') ? 1 : -1);
      const flag = `exclusiveM${word.slice(1)}`;
      if (gain < 0) continue;
      result[word] = value;
      if (keywords[flag]) result[flag] = true;
      else if (gain > 0) delete result[flag];
    } else if (known === undefined || word === 'type' || word === 'format') result[word] = value;
    else if (word === 'enum')
      result.enum = (known as unknown[]).filter((one) => (value as unknown[]).includes(one));
    else if (known !== value) result.allOf = [...((result.allOf ?? []) as Schema[]), { [word]: value }];
  }
  return result;
}
