import { type Binding, importBinding } from './binding';
import { type Diagnostic, Diagnostics } from './diagnostics';
import { type Files, VirtualFiles } from './virtual-files';

/** The `file` of a diagnostic about the document itself. */
export const DOCUMENT = 'document';

// https://gnome.pages.gitlab.gnome.org/libxml2/html/parser_8h.html
const SUBSTITUTE_ENTITIES = 1 << 1;
const LOAD_DTD = 1 << 2;
const ADD_DEFAULTS = 1 << 3;
const VALIDATE_DTD = 1 << 4;
/** The event core has applied the user's limits already. */
const LIFT_LIMITS = 1 << 19;

/** An XSD in libxml2's memory. */
export interface CompiledXsd {
  check(document: string): Diagnostic[];
  free(): void;
}

/** All calls into libxml2. Nothing that one allocates outlives it, but for a {@link CompiledXsd}. */
export class Engine {
  private readonly diagnostics: Diagnostics;
  private readonly files: VirtualFiles;

  constructor(private readonly lib: Binding) {
    this.diagnostics = new Diagnostics(lib);
    this.files = new VirtualFiles(lib);
  }

  /** Checks a document against the DTD that it names. */
  checkDtd(document: string, files: Files): Diagnostic[] {
    const options = SUBSTITUTE_ENTITIES | LOAD_DTD | ADD_DEFAULTS | VALIDATE_DTD;
    const tree = this.serving(files, () => this.parse(document, options));
    this.lib.xmlFreeDoc(tree);
    return this.diagnostics.take(tree === 0);
  }

  /** The schema, or what is wrong with it. */
  compileXsd(main: string, files: Files): CompiledXsd | Diagnostic[] {
    const { lib, diagnostics } = this;
    const [tree, schema] = this.serving(files, () => {
      const tree = this.parse(main);
      const context = lib.xmlSchemaNewDocParserCtxt(tree);
      lib.xmlSchemaSetParserStructuredErrors(context, diagnostics.handler, 0);
      const schema = lib.xmlSchemaParse(context);
      lib.xmlSchemaFreeParserCtxt(context);
      return [tree, schema];
    });
    const free = (): void => {
      lib.xmlSchemaFree(schema);
      lib.xmlFreeDoc(tree);
    };
    const faults = diagnostics.take(schema === 0);
    if (faults.length === 0) return { check: (document) => this.checkXsd(schema, document), free };
    free();
    return faults;
  }

  private checkXsd(schema: number, document: string): Diagnostic[] {
    const { lib, diagnostics } = this;
    const tree = this.parse(document);
    if (tree === 0) return diagnostics.take(true);
    // What the parser says of a document that it could read is about prefixes and `xml:id`, not about the schema.
    diagnostics.take(false);
    const context = lib.xmlSchemaNewValidCtxt(schema);
    try {
      lib.xmlSchemaSetValidStructuredErrors(context, diagnostics.handler, 0);
      return diagnostics.take(lib.xmlSchemaValidateDoc(context, tree) !== 0);
    } finally {
      lib.xmlSchemaFreeValidCtxt(context);
      lib.xmlFreeDoc(tree);
    }
  }

  /** Gives a tree that the caller frees, or 0. */
  private parse(text: string, options = 0): number {
    const { lib } = this;
    const context = lib.xmlNewParserCtxt();
    try {
      lib.xmlCtxtSetErrorHandler(context, this.diagnostics.handler, 0);
      return lib.xmlReadMemory(
        context,
        new TextEncoder().encode(text),
        DOCUMENT,
        null,
        options | LIFT_LIMITS,
      );
    } finally {
      lib.xmlFreeParserCtxt(context);
    }
  }

  /** An application that uses libxml2-wasm itself may clear all providers at any time, so each use probes for ours. */
  private serving<T>(served: Files, run: () => T): T {
    const { files } = this;
    return files.serving(served, () => {
      files.wasAsked = false;
      this.lib.xmlFreeDoc(this.parse('<!DOCTYPE a SYSTEM "saxbind-probe"><a/>', LOAD_DTD));
      this.diagnostics.take(false);
      if (!files.wasAsked) files.register();
      return run();
    });
  }
}

let engine: Engine | undefined;

export async function loadEngine(): Promise<Engine> {
  const binding = await importBinding();
  return (engine ??= new Engine(binding));
}
