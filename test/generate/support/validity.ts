import { readFileSync } from 'node:fs';

/** What libxml2 has against documents under a schema. */
export async function validator(schema: string): Promise<(xml: string) => string[]> {
  const { XmlDocument, XsdValidator } = await import('libxml2-wasm');
  (await import('libxml2-wasm/lib/nodejs.mjs')).xmlRegisterFsInputProviders();
  const compiled = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schema), { url: schema }));
  return (xml) => {
    const document = XmlDocument.fromString(xml);
    try {
      compiled.validate(document);
      return [];
    } catch (error) {
      return [String(error)];
    } finally {
      document.dispose();
    }
  };
}
