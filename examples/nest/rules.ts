import { join } from 'node:path';
import { loadSchema } from 'saxbind/schema';

/** The routes take the promise. If the file is broken, the service does not start. */
export const rules = loadSchema(join(__dirname, 'invoice.sch'));
