import { XmlLimitError, XmlSyntaxError } from '../errors/xml-error';
import type { XmlIssue } from '../errors/xml-issue';
import type { ExternalResolver, ReadOptions, XmlInput } from '../input/read-options';
import { withSchemaOptions, type XmlSchema } from '../sax/schema-check';

/** A schema that is ready to check any number of documents. It is what the `schema` option takes. */
export interface LoadedSchema extends XmlSchema {
  /**
   * The first 100 faults of a document, in document order; none if it is valid. A document that cannot be read
   * has one, with the code `syntax`, `encoding` or `limit`.
   */
  validate(input: XmlInput, options?: ReadOptions): XmlIssue[];
  /** Frees the schema's memory now, rather than when it is garbage collected. It cannot be used afterwards. */
  dispose(): void;
}

/** What each kind of schema provides. */
export interface Checker {
  /** Throws if the document cannot be read. */
  check(input: XmlInput, options: ReadOptions): XmlIssue[];
  resolveExternal?: ExternalResolver;
  /** It must not refer to the checker, or that is never collected. */
  free?(): void;
}

const unreachable = new FinalizationRegistry<() => void>((free) => free());

export function createSchema(checker: Checker): LoadedSchema {
  let isDisposed = false;
  // On the checker, because `validate` may be kept without the schema.
  if (checker.free) unreachable.register(checker, checker.free, checker);
  const schema: LoadedSchema = {
    resolveExternal: checker.resolveExternal,
    validate(input, options = {}) {
      if (isDisposed) throw new TypeError('The schema was disposed, so it cannot check a document.');
      try {
        return checker.check(input, withSchemaOptions({ ...options, schema }));
      } catch (error) {
        if (error instanceof XmlSyntaxError || error instanceof XmlLimitError) return error.issues;
        throw error;
      }
    },
    dispose() {
      isDisposed = true;
      if (unreachable.unregister(checker)) checker.free?.();
    },
  };
  return schema;
}
