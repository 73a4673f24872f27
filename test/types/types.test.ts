import { join } from 'node:path';
import { compile } from '../support/compile';

test('what fits compiles, and each line marked as an error does not', () => {
  expect(compile([join(__dirname, 'cases.ts')], { noEmit: true })).toEqual([]);
});
