import { cell, outlineOf, p, read, row, style, styled, table, val } from './word-file';

const indent = (left: number | string) => `<w:ind w:left="${left}"/>`;
const level = (depth: number, format: string, pattern: string, rest = '') =>
  `<w:lvl w:ilvl="${depth}">${val('start', 1) + val('numFmt', format) + val('lvlText', pattern)}<w:pPr>${indent(720 * (depth + 1))}</w:pPr>${rest}</w:lvl>`;
const bullet = (depth: number, pattern: string, font: string) =>
  level(depth, 'bullet', pattern, `<w:rPr><w:rFonts w:ascii="${font}"/></w:rPr>`);
const template = (id: number, levels: string) =>
  `<w:abstractNum w:abstractNumId="${id}">${levels}</w:abstractNum>`;
const instance = (id: number, of: number, rest = '') =>
  `<w:num w:numId="${id}">${val('abstractNumId', of)}${rest}</w:num>`;
const inList = (id: number, depth = 0) => `<w:numPr>${val('ilvl', depth) + val('numId', id)}</w:numPr>`;
const item = (id: number, depth: number, text: string) => p(text, inList(id, depth));

const numbering = [
  template(
    1,
    level(0, 'decimal', '%1.') +
      level(1, 'lowerLetter', '%1%2)', val('pStyle', 'Heading2')) +
      level(2, 'upperRoman', '%3'),
  ),
  template(
    2,
    bullet(0, '\uF0B7', 'Symbol') + bullet(1, 'o', 'Courier New') + bullet(2, '\uF0A7', 'Wingdings'),
  ),
  template(3, level(0, 'bullet', ' ')),
  template(4, val('numStyleLink', 'Linked')),
  ...[1, 2, 3, 4].map((id) => instance(id, id)),
  instance(5, 1),
  instance(6, 1, `<w:lvlOverride w:ilvl="0">${val('startOverride', 14)}</w:lvlOverride>`),
  template(7, level(0, 'decimal', '%1.')),
  instance(7, 7, `<w:lvlOverride w:ilvl="0">${level(0, 'lowerRoman', '(%1)')}</w:lvlOverride>`),
].join('');
const styles = [
  style('Bullet', 'List Bullet', `<w:pPr>${inList(2)}</w:pPr>`),
  style('Bullet2', 'List Bullet 2', `<w:pPr>${inList(7) + indent(1080)}</w:pPr>`),
  style('Mine', 'Mine', val('basedOn', 'Bullet')),
  style('Linked', 'Linked', `<w:pPr>${inList(1)}</w:pPr>`),
  style('Heading1', 'heading 1', `<w:pPr>${inList(1)}</w:pPr>`),
  style('Heading2', 'heading 2', val('basedOn', 'Heading1')),
].join('');
const lists = (...body: string[]) => outlineOf(body.join(''), { numbering, styles });

test('levels nest, and start again under each item', () => {
  expect(
    lists(
      item(1, 0, 'a'),
      item(1, 1, 'b'),
      item(1, 2, 'c'),
      item(1, 1, 'd'),
      item(1, 0, 'e'),
      item(1, 1, 'f'),
    ),
  ).toEqual([
    {
      ol: [
        [
          '1.',
          'a',
          {
            ol: [
              ['1a)', 'b', { ol: [['I', 'c']] }],
              ['1b)', 'd'],
            ],
          },
        ],
        ['2.', 'e', { ol: [['2a)', 'f']] }],
      ],
    },
  ]);
});

test('symbol bullets become Unicode', () => {
  expect(lists(item(2, 0, 'a'), item(2, 1, 'b'), item(2, 2, 'c'))).toEqual([
    { ul: [['•', 'a', { ul: [['◦', 'b', { ul: [['▪', 'c']] }]] }]] },
  ]);
});

test('the arrow bullet takes a form that common fonts have', () => {
  const arrow = template(1, bullet(0, '\uF0D8', 'Wingdings')) + instance(1, 1);
  expect(outlineOf(item(1, 0, 'a'), { numbering: arrow })).toEqual([{ ul: [['➢', 'a']] }]);
});

test('a list counts on after a paragraph and across its template, unless it starts again', () => {
  const { blocks } = read(
    item(1, 0, 'a') + p('between') + item(1, 0, 'b') + item(5, 0, 'c') + item(6, 0, 'd') + item(6, 0, 'e'),
    { numbering },
  );
  expect(blocks).toMatchObject([
    { start: 1 },
    { type: 'paragraph' },
    { start: 2 },
    { start: 3 },
    { start: 14, items: [{ marker: '14.' }, { marker: '15.' }] },
  ]);
});

test('a list may begin deep and skip levels', () => {
  expect(lists(item(2, 1, 'a'), item(2, 0, 'b'), item(2, 2, 'c'))).toEqual([
    { ul: [['◦', 'a']] },
    { ul: [['•', 'b', { ul: [['▪', 'c']] }]] },
  ]);
});

test('styles put paragraphs in lists and nest them by indent, and list 0 takes them out', () => {
  expect(
    lists(
      styled('Bullet', 'a'),
      styled('Bullet2', 'b'),
      styled('Mine', 'c'),
      styled('Bullet', 'd', inList(0)),
    ),
  ).toEqual([
    {
      ul: [
        ['•', 'a', { ol: [['(i)', 'b']] }],
        ['•', 'c'],
      ],
    },
    'd',
  ]);
});

test('a template may be defined by a list style', () => {
  expect(lists(item(4, 0, 'a'))).toEqual([{ ol: [['1.', 'a']] }]);
});

test('what is indented as far as an item, or has a blank marker, continues it', () => {
  const inner = table(row(cell('e')), '<w:tblInd w:w="720"/>');
  expect(
    lists(
      item(1, 0, 'a'),
      item(1, 1, 'b'),
      p('c', indent('72pt')),
      styled('SourceCode', 'd', inList(3)),
      inner,
      p(),
      item(1, 0, 'f'),
      p('g'),
    ),
  ).toEqual([
    {
      ol: [
        ['1.', 'a', { ol: [['1a)', 'b', 'c']] }, { pre: 'd' }, { body: [['e']] }],
        ['2.', 'f'],
      ],
    },
    'g',
  ]);
});

test('a numbered heading stays a heading', () => {
  expect(lists(styled('Heading1', 'a'), styled('Heading2', 'b'), styled('Heading1', 'c'))).toEqual([
    { h1: '1. a' },
    { h2: '1a) b' },
    { h1: '2. c' },
  ]);
});

test('a list that is not defined makes plain paragraphs, and a level that is not, bullets', () => {
  expect(lists(item(99, 0, 'a'), item(1, 1e9, 'b'))).toEqual(['a', { ul: [['•', 'b']] }]);
});
