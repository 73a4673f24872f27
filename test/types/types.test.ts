import { join } from 'node:path';
import { compile } from '../support/compile';

test('what fits compiles, and each line marked as an error does not', () => {
  expect(
    compile(
      ['cases.ts', 'shapes.ts', 'domain.ts', 'building.ts'].map((name) => join(__dirname, name)),
      { noEmit: true },
    ),
  ).toEqual([]);
});
