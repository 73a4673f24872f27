import { cell, field, outlineOf, p, picture, row, run, styled, table, textBox, val } from './word-file';

const span = (columns: number) => val('gridSpan', columns);
const START = val('vMerge', 'restart');
const GO_ON = '<w:vMerge/>';

describe('tables', () => {
  test('cells merge by their grid column', () => {
    const rows = [
      row(cell('a', span(2)) + cell('b', START + span(2))),
      row(cell('c') + cell('d', START) + cell('', GO_ON + span(2))),
      row(cell('', val('vMerge', 'continue')) + cell('e', START) + cell('f'), val('gridBefore', 1)),
    ];
    expect(outlineOf(table(rows.join('')))).toEqual([
      {
        body: [
          [{ '2×1': 'a' }, { '2×2': 'b' }],
          ['c', { '1×2': 'd' }],
          ['', 'e', 'f'],
        ],
      },
    ]);
  });

  test('text in a merged cell stays, as does a cell that continues nothing', () => {
    expect(outlineOf(table(row(cell('a', GO_ON)) + row(cell('b', GO_ON))))).toEqual([
      { body: [[{ '1×2': ['a', 'b'] }], []] },
    ]);
  });

  test('the older horizontal merge makes a span, and a span has a limit', () => {
    const cells =
      cell('a', val('hMerge', 'restart')) +
      cell('', '<w:hMerge/>') +
      cell('b', span(1e9)) +
      cell('c', span(-1));
    expect(outlineOf(table(row(cells)))).toEqual([{ body: [[{ '2×1': 'a' }, { '1000×1': 'b' }, 'c']] }]);
  });

  test.each([
    ['a repeated row', '<w:tblHeader/>', '', true],
    ['the look', '', '<w:tblLook w:firstRow="1"/>', true],
    ["the look's bits", '', val('tblLook', '04A0'), true],
    ['nothing', val('tblHeader', 0), val('tblLook', '0480'), false],
  ])('%s marks a header', (_name, ofRow, ofTable, isHeader) => {
    expect(outlineOf(table(row(cell('a'), ofRow) + row(cell('b')), ofTable))).toEqual([
      isHeader ? { head: [['a']], body: [['b']] } : { body: [['a'], ['b']] },
    ]);
  });

  test('a cell holds tables', () => {
    expect(outlineOf(table(row(`<w:tc>${table(row(cell('a'))) + p()}</w:tc>`)))).toEqual([
      { body: [[{ body: [['a']] }]] },
    ]);
  });
});

describe('captions', () => {
  const parts = { targets: { i: 'media/i.png' }, files: { 'text/media/i.png': 'png' } };
  const figures = (...body: string[]) => outlineOf(body.join(''), parts);
  const caption = (text: string, properties = '') => styled('Caption', text, properties);
  const grid = (text: string, properties = '') => table(row(cell(text)), properties);
  const captioned = (text: string, caption?: string) => ({ caption, body: [[text]] });
  const image = p(picture('i'));

  test('they stand above or below their tables', () => {
    const expected = [captioned('a', '1'), captioned('b', '2')];
    expect(figures(caption('1'), grid('a'), caption('2'), grid('b'))).toEqual(expected);
    expect(figures(grid('a'), caption('1'), grid('b'), caption('2'))).toEqual(expected);
  });

  test('between two tables, one goes to the next if it is kept with that or follows a gap', () => {
    const expected = [captioned('a'), captioned('b', '1')];
    expect(figures(grid('a'), caption('1', '<w:keepNext/>'), grid('b'))).toEqual(expected);
    expect(figures(grid('a'), p(), caption('1'), grid('b'))).toEqual(expected);
  });

  test('between a picture and a table, its field says which it describes', () => {
    expect(figures(image, caption(field('SEQ Table', run('1'))), grid('a'))).toEqual([
      '!i.png',
      captioned('a', '1'),
    ]);
    expect(figures(grid('a'), caption(field('SEQ Figure', run('1'))), image)).toEqual([
      captioned('a'),
      { figure: ['!i.png'], caption: '1' },
    ]);
  });

  test('a floating picture takes the caption in its text box', () => {
    expect(figures(p(picture('i') + run(textBox(caption('1')))))).toEqual([
      { figure: ['!i.png'], caption: '1' },
    ]);
  });

  test('one with nothing to describe stays a paragraph', () => {
    expect(figures(p('a'), caption('1'), p('b'))).toEqual(['a', '1', 'b']);
  });

  test("a table's title stands in for a caption", () => {
    expect(figures(grid('a', val('tblCaption', 'Title')))).toEqual([captioned('a', 'Title')]);
  });
});
