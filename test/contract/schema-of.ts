import { generateSchema } from 'saxbind/generate';
import { loadSchema } from 'saxbind/schema';
import { folder } from '../schema/files';

/** The schema of some classes, as libxml2 has loaded it. */
export async function schemaOf(...roots: any[]) {
  const warnings: string[] = [];
  const files = generateSchema(roots, { onWarning: ({ message }) => warnings.push(message) });
  expect(generateSchema(roots, { onWarning() {} })).toEqual(files);
  const main = folder(Object.fromEntries(files.map(({ path, source }) => [path, source])))(files[0].path);
  const schema = await loadSchema(main).catch((error) => {
    throw new Error(`${error.message}\n${files.map(({ source }) => source).join('')}`);
  });
  const faults = (xml: string | Uint8Array) => schema.validate(xml).map(({ message }) => message);
  return {
    files,
    main,
    warnings,
    faults,
    accepts: (xml: string) => faults(xml).length === 0,
    dispose: schema.dispose,
  };
}
