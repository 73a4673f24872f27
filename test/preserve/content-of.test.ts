import { contentOf, decode, metaOf } from 'saxbind';
import { Example, EXAMPLE_XML } from '../../fixtures/mappings/structure';

const example = decode(Example, EXAMPLE_XML, { preserve: true });
const { z, j } = example;
const space = ['#text', '\n  '];
const fields = [
  ['g', 'hippo'],
  ['g', 'elephant'],
  ['g', 'rhino'],
];
const spaced = [
  ...[['x', 'hill'], ['y', false], ['z', z], ['j', [j[0], '\n  ', j[1]]], ...fields].flatMap((pair) => [
    space,
    pair,
  ]),
  ['#text', '\n'],
];
const start = [
  ['x', 'hill'],
  ['y', false],
  ['z', z],
  ['j', j],
];

test.each([
  [false, false, spaced],
  [false, true, [...start, ...fields]],
  [true, false, spaced],
  [true, true, [...start, ['g', ['hippo', 'elephant', 'rhino']]]],
])(
  'aggregateAdjacentSiblings %s with skipEmptyTextNodes %s',
  (aggregateAdjacentSiblings, skipEmptyTextNodes, children) => {
    expect(contentOf(example, { aggregateAdjacentSiblings, skipEmptyTextNodes })).toEqual({
      attrs: { someattr: 'blue', otherattr: 'red' },
      children,
    });
  },
);

test('an embedded instance has its own content and place', () => {
  expect(contentOf(z)).toEqual({
    attrs: {},
    children: [
      ['a', 'tree'],
      ['b', 'bush'],
    ],
  });
  expect(metaOf(z)).toEqual({ schema: z.constructor, source: 'inline', line: 6, column: 3 });
});

test('document order, comments, unknown content and edits all show', () => {
  const edited = decode(
    Example,
    '<a someattr="1" otherattr="2" more="3"><g>1</g><!--c--><g>2</g><u/><y>1</y><x/><z><a/><b/></z></a>',
    { preserve: true },
  );
  edited.g.push('3');
  edited.x = 'new';
  expect(contentOf(edited)).toEqual({
    attrs: { someattr: '1', otherattr: '2', more: '3' },
    children: [
      ['g', '1'],
      ['#comment', 'c'],
      ['g', ['2', '3']],
      ['u', { kind: 'element', name: 'u', attributes: [], children: [] }],
      ['y', true],
      ['x', 'new'],
      ['z', edited.z],
    ],
  });
});

test('without preserve the order is that of declaration, and meta is there only when asked for', () => {
  const plain = decode(Example, EXAMPLE_XML);
  expect(contentOf(plain)).toEqual(contentOf(example));
  expect(Reflect.ownKeys(example)).toEqual(Reflect.ownKeys(plain));
  expect(metaOf(plain)).toBeUndefined();
  expect(metaOf(decode(Example, EXAMPLE_XML, { meta: true, source: 'a.xml' }))).toMatchObject({
    source: 'a.xml',
    line: 3,
  });
});
