import type { Binding } from './binding';

/** An error that libxml2 reports. */
export interface Diagnostic {
  message: string;
  /** The name under which the text at fault was given to it. */
  file: string | undefined;
  /** That of the element at fault, if there is one. */
  line: number;
}

const LEVEL_ERROR = 2;
const LEVEL_FATAL = 3;
const FROM_NAMESPACE = 3;
const ELEMENT_NODE = 1;
/** The parser falls silent after this many errors. */
const PARSER_ERRORS = 100;

/** Gathers the errors of calls into libxml2. */
export class Diagnostics {
  /** The function pointer to give as an error handler. */
  readonly handler: number;
  private found: Diagnostic[] = [];
  private namespaceErrors = 0;

  constructor(private readonly binding: Binding) {
    this.handler = binding.addFunction((_, error) => this.add(error), 'vii');
  }

  /** The errors since the last call. There is one at least if libxml2 `failed`. */
  take(failed: boolean): Diagnostic[] {
    const { found } = this;
    this.found = [];
    this.namespaceErrors = 0;
    if (failed && found.length === 0)
      found.push({ message: 'libxml2 failed without giving a reason', file: undefined, line: 0 });
    return found;
  }

  private add(error: number): void {
    const { XmlErrorStruct, XmlNodeStruct, XmlXPathObjectStruct } = this.binding;
    const level = XmlErrorStruct.level(error);
    if (level < LEVEL_ERROR) return;
    // The binding has no getter for an error's domain. It is the first field, as `type` is in this other struct.
    const domain = XmlXPathObjectStruct.type(error);
    // Prefixes are the event core's business, unless there are enough such errors to hide all others.
    if (domain === FROM_NAMESPACE && ++this.namespaceErrors < PARSER_ERRORS) return;

    const node = XmlErrorStruct.node(error);
    const isElement = node !== 0 && XmlNodeStruct.type(node) === ELEMENT_NODE;
    const gaveUp = level === LEVEL_FATAL || domain === FROM_NAMESPACE;
    this.found.push({
      message: (gaveUp ? 'libxml2 cannot check this: ' : '') + XmlErrorStruct.message(error).trimEnd(),
      file: XmlErrorStruct.file(error) ?? undefined,
      // An element has no line yet while its namespace declarations are checked.
      line: (isElement && XmlNodeStruct.line(node) & 0xffff) || XmlErrorStruct.line(error),
    });
  }
}
