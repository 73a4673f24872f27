import { describeElement, quote } from '../../errors/describe';
import { localOf, splitExpandedName } from '../../xml/names';

/** A message of libxml2 in the words of the other issues. */
export interface Explanation {
  message: string;
  /** What the path has after the element at fault: an attribute, or a missing child. */
  step: string;
}

const MAX_LENGTH = 1000;
const XSD_SUBJECT = /^Element '([^']*)'(?:, attribute '([^']*)')?: (.*)$/s;
const XSD_CONTENT =
  /^(This element is not expected|Missing child element\(s\))\.(?: Expected is (?:one of )?\( (.*) \)\.)?$/;
const XSD_VALUE =
  /^(?:\[facet '\w+'\] )?(?:The value )?'(.*?)' (?=is not |is less |is greater |must be |has more |does not match )/s;
const DTD_ATTRIBUTE =
  /^(?:(?:No declaration for|Syntax of value for|Value ".*" for|Value for|IDREFS?|ENTITY|ENTITIES|standalone:) attribute|Element \S+ does not carry attribute) (\S+)/s;

const local = (name: string): string => localOf(splitExpandedName(name).local);

/** Rewords the common messages. Any other is kept, on one line. */
export function explain(original: string): Explanation {
  const subject = XSD_SUBJECT.exec(original);
  const { message, step } = subject ? explainXsd(subject[1], subject[2], subject[3]) : explainDtd(original);
  const line = message.replace(/\s*[\r\n]\s*/g, ' ').replace(/\.$/, '');
  return { message: line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH).toWellFormed()}…` : line, step };
}

function explainXsd(element: string, attribute: string | undefined, text: string): Explanation {
  const tag = `<${local(element)}>`;
  if (attribute !== undefined) {
    const name = `the attribute ${local(attribute)}`;
    const isUnknown = /^The attribute '.*' is not allowed\.$/.test(text);
    const message = isUnknown ? `${name} is not allowed on ${tag}` : `${name} of ${tag}: ${reword(text)}`;
    return { message, step: `/@${local(attribute)}` };
  }
  const missing = /^The attribute '(.*)' is required but missing\.$/.exec(text)?.[1];
  if (missing)
    return { message: `${tag} needs the attribute ${local(missing)}`, step: `/@${local(missing)}` };
  if (text.startsWith('No matching global declaration available for the validation root'))
    return { message: `the schema has no root element ${withNamespace(element)}`, step: '' };
  const content = XSD_CONTENT.exec(text);
  if (!content) return { message: `${tag}: ${reword(text)}`, step: '' };
  const expected = content[2]?.split(', ') ?? [];
  return content[1].startsWith('Missing') ? missingChild(tag, expected) : unexpected(element, expected);
}

function missingChild(tag: string, expected: string[]): Explanation {
  const isNamed = expected.length === 1 && !isWildcard(expected[0]);
  return {
    message: `${tag} needs ${expected.length > 0 ? oneOf(expected) : 'more child elements'}`,
    step: isNamed ? `/${local(expected[0])}` : '',
  };
}

function unexpected(element: string, expected: string[]): Explanation {
  const nearMiss = expected.find((name) => local(name) === local(element) && name !== element);
  const message = nearMiss
    ? `${withNamespace(element)} is not allowed here; expected ${withNamespace(nearMiss)}`
    : `<${local(element)}> is not allowed here${expected.length > 0 ? `; expected ${oneOf(expected)}` : ''}`;
  return { message, step: '' };
}

const isWildcard = (name: string): boolean => name.endsWith('*');

function oneOf(names: string[]): string {
  const shown = names.map((name) => (isWildcard(name) ? describeWildcard(name) : `<${local(name)}>`));
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : shown[0];
}

function describeWildcard(pattern: string): string {
  const { uri } = splitExpandedName(pattern);
  if (pattern.startsWith('##other')) return 'an element of another namespace';
  return uri === '*'
    ? 'an element of any namespace'
    : `an element in ${uri ? `namespace ${uri}` : 'no namespace'}`;
}

function withNamespace(name: string): string {
  const { uri, local } = splitExpandedName(name);
  return uri ? describeElement(local, uri) : `<${local}> in no namespace`;
}

function reword(text: string): string {
  const value = XSD_VALUE.exec(text);
  const rest = text.slice(value?.[0].length).replace(/^\[facet '\w+'\] /, '');
  const plain = rest.replace(/ type '\{[^}']*\}/, " type '").replace(' atomic type', ' type');
  return value ? `${quote(value[1])} ${plain}` : lowerFirst(plain);
}

function explainDtd(text: string): Explanation {
  const attribute = DTD_ATTRIBUTE.exec(text)?.[1];
  return { message: lowerFirst(text), step: attribute === undefined ? '' : `/@${localOf(attribute)}` };
}

function lowerFirst(text: string): string {
  return text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
}
