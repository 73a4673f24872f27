import type { Converter } from 'saxbind';

/** ST_OnOff, which has two more spellings than `xs.boolean`. */
export const onOff: Converter<boolean> = {
  parse(text) {
    if (/^(1|true|on)$/i.test(text)) return true;
    if (/^(0|false|off)$/i.test(text)) return false;
    throw new Error(`"${text}" is neither on nor off`);
  },
  format: String,
};

export const hex: Converter<number> = {
  parse(text) {
    if (!/^[\da-f]{1,8}$/i.test(text)) throw new Error(`"${text}" is not a hexadecimal number`);
    return parseInt(text, 16);
  },
  format: (value) => value.toString(16),
};

const TWIPS_IN = { pt: 20, pc: 240, pi: 240, in: 1440, cm: 567, mm: 56.7, '%': 0 };

/** A length in twentieths of a point. Strict documents may give a unit, as in `36pt`, or a share of the page, which is unknown here. */
export const twips: Converter<number> = {
  parse(text) {
    const [, number, unit] = /^([-+]?\d+(?:\.\d+)?)(pt|pc|pi|in|cm|mm|%)?$/.exec(text) ?? [];
    if (number === undefined) throw new Error(`"${text}" is not a length`);
    return Number(number) * (unit ? TWIPS_IN[unit as keyof typeof TWIPS_IN] : 1);
  },
  format: String,
};

/** A prefix, read as the namespace that it stands for in that place. */
export const prefixedNamespace: Converter<string> = {
  parse: (prefix, context) => context.resolve(prefix) ?? prefix,
  format: (uri, context) => context.qualify(uri, 'name').split(':')[0],
};
