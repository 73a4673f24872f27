import { outline } from './outline';
import {
  bookmark,
  cell,
  drawing,
  field,
  fieldCode,
  fieldMark,
  outlineOf,
  p,
  read,
  relationships,
  row,
  run,
  style,
  styled,
  table,
  textBox,
  val,
} from './word-file';

describe('paragraphs', () => {
  test.each(['transitional', 'strict'] as const)(
    'a %s document has a title, headings and paragraphs',
    (flavour) => {
      const styles = style('Titel', 'Title') + style('berschrift2', 'heading 2');
      const document = read(styled('Titel', 'Plan') + styled('berschrift2', 'Aim') + p() + p(' Text '), {
        flavour,
        styles,
      });
      expect(outline(document.blocks)).toEqual([{ title: 'Plan' }, { h2: 'Aim' }, ' Text ']);
      expect(document.title).toBe('Plan');
    },
  );

  test('a style inherits its role, but a subtitle is no title', () => {
    const styles =
      style('H', 'heading 3') +
      style('Mine', 'Mine', val('basedOn', 'H')) +
      style('Sub', 'Subtitle', val('basedOn', 'Title')) +
      style('Out', 'Out', `<w:pPr>${val('outlineLvl', 1)}</w:pPr>`);
    const body =
      styled('Mine', 'a') +
      styled('Sub', 'b') +
      styled('Out', 'c') +
      styled('Out', 'd', val('outlineLvl', 9));
    expect(outlineOf(body, { styles })).toEqual([{ h3: 'a' }, 'b', { h2: 'c' }, 'd']);
  });

  test('styles that are based on each other end', () => {
    const styles = style('A', 'A', val('basedOn', 'B')) + style('B', 'B', val('basedOn', 'A'));
    expect(outlineOf(styled('A', 'a'), { styles })).toEqual(['a']);
  });

  test('code paragraphs join, with their spaces and empty lines', () => {
    const body =
      styled('SourceCode', run('if a:') + run('<w:br/><w:tab/><w:t>b</w:t>')) +
      styled('SourceCode') +
      styled('HTMLPreformatted', '  c');
    expect(outlineOf(body + p('after'))).toEqual([{ pre: 'if a:\n\tb\n\n  c' }, 'after']);
  });

  test('terms and definitions make a list, and quotes join', () => {
    const body =
      styled('DefinitionTerm', 'a') +
      styled('Definition', 'b') +
      styled('Definition', 'c') +
      styled('DefinitionTerm', 'd');
    expect(outlineOf(body + styled('Quote', 'e') + styled('Quote', 'f'))).toEqual([
      { dl: [['a', 'b', 'c'], ['d']] },
      { quote: ['e', 'f'] },
    ]);
  });

  test('alignment and direction are kept', () => {
    expect(read(p('a', val('jc', 'center') + '<w:bidi/>')).blocks).toMatchObject([
      { align: 'center', rightToLeft: true },
    ]);
  });

  test('a bookmark outside any text joins the nearest paragraph or table', () => {
    const { blocks } = read(
      p(bookmark('a')) +
        bookmark('b') +
        p('x') +
        bookmark('c') +
        table(row(cell('y'))) +
        p('z') +
        bookmark('d'),
    );
    expect(outline(blocks)).toEqual(['<#a><#b>x', { body: [['y']] }, 'z<#d>']);
    expect(blocks[1]).toMatchObject({ anchors: [{ id: 'c' }] });
  });
});

describe('runs', () => {
  test('neighbours of one look join, and a switch can be off or repeated', () => {
    const runs =
      run('a', '<w:b/>') +
      run('b', val('b', 'on') + '<w:b/>') +
      run('c', val('b', 'false') + val('u', 'none'));
    expect(outlineOf(p(runs))).toEqual(['{bold|ab}c']);
  });

  test('marks come from styles, and two styles cancel each other', () => {
    const styles =
      style('I', 'I', '<w:rPr><w:i/></w:rPr>') +
      style('Em', 'Em', val('basedOn', 'I')) +
      style('Heading1', 'heading 1', '<w:rPr><w:b/></w:rPr>');
    const emphasis = run('b', val('rStyle', 'Em'));
    const body =
      p(emphasis) + styled('I', run('a') + emphasis + run('c', val('i', 0))) + styled('Heading1', 'd');
    expect(outlineOf(body, { styles })).toEqual(['{italic|b}', '{italic|a}bc', { h1: 'd' }]);
  });

  test('breaks, tabs and hyphens keep their place in a run', () => {
    const content =
      '<w:br w:type="page"/><w:t>a</w:t><w:br/><w:t>b</w:t><w:cr/><w:tab/><w:noBreakHyphen/><w:softHyphen/>';
    expect(outlineOf(p(run(content)))).toEqual(['a↵b↵\t\u2011\u00AD']);
  });

  test.each([
    ['Symbol', 'a', 'α'],
    ['Wingdings', '\uF0FC', '✓'],
    ['Webdings', 'a', '✔'],
    ['Wingdings 2', 'P', '🗸'],
    ['Arial', 'a', 'a'],
  ])(
    'text in %s becomes Unicode, whether the run, its style or w:sym names the font',
    (font, stored, expected) => {
      const fonts = `<w:rFonts w:ascii="${font}"/>`;
      const symbol = run(`<w:sym w:font="${font}" w:char="${stored.charCodeAt(0).toString(16)}"/>`);
      const body = p(run(stored, fonts)) + styled('S', stored) + p(symbol);
      expect(outlineOf(body, { styles: style('S', 'S', `<w:rPr>${fonts}</w:rPr>`) })).toEqual([
        expected,
        expected,
        expected,
      ]);
    },
  );

  test("a theme's font replaces a style's symbol font", () => {
    const styles = style('S', 'S', '<w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr>');
    expect(outlineOf(styled('S', run('a', '<w:rFonts w:asciiTheme="minorHAnsi"/>')), { styles })).toEqual([
      'a',
    ]);
  });

  test('hidden text and an unknown symbol are reported', () => {
    const { blocks, warnings } = read(
      p(run('a', '<w:vanish/>') + run('<w:sym w:font="Marlett" w:char="F061"/>')),
    );
    expect(outline(blocks)).toEqual(['\uF061']);
    expect(warnings).toEqual([
      'text/main.xml: hidden text is left out.',
      'text/main.xml: a symbol in Marlett has no Unicode form.',
    ]);
  });
});

describe('links and fields', () => {
  test.each([
    [' HYPERLINK "https://example.com/a b" ', 'https://example.com/a b'],
    ['hyperlink https://example.com \\h', 'https://example.com'],
    ['HYPERLINK \\o "a tip" "https://example.com" \\l "top"', 'https://example.com#top'],
    ['HYPERLINK \\l "top"', '#top'],
    ['HYPERLINK "..\\\\other.docx"', '..\\other.docx'],
    ['REF top \\h \\* MERGEFORMAT', '#top'],
  ])('the field %s links, complex or simple', (code, href) => {
    const simple = `<w:fldSimple w:instr='${code}'>${run('a')}</w:fldSimple>`;
    expect(outlineOf(p(field(code, run('a')) + run('b')) + p(simple))).toEqual([
      `[a](${href})b`,
      `[a](${href})`,
    ]);
  });

  test('a field may be cut into runs, hold other fields and span paragraphs', () => {
    const code =
      fieldCode('HYPER') +
      fieldCode('LINK "https://') +
      field('REF host', fieldCode('example.com')) +
      fieldCode('"');
    const body =
      p(fieldMark('begin') + code + fieldMark('separate') + field('PAGE', run('1'))) +
      p(run('a') + fieldMark('end') + run('b'));
    expect(outlineOf(body)).toEqual(['[1](https://example.com)', '[a](https://example.com)b']);
  });

  test('a field that never ends, or never began, swallows no text', () => {
    expect(
      outlineOf(p(fieldMark('end') + fieldMark('begin') + fieldCode('DATE') + run('a')) + p('b')),
    ).toEqual(['a', 'b']);
  });

  test('form fields and symbol fields show their value', () => {
    const form = (data: string) => fieldMark('begin', `<w:ffData>${data}</w:ffData>`) + fieldMark('end');
    const body =
      form('<w:checkBox><w:checked/></w:checkBox>') +
      form(`<w:checkBox>${val('default', 0)}</w:checkBox>`) +
      form(`<w:ddList>${val('result', 1) + val('listEntry', 'no') + val('listEntry', 'yes')}</w:ddList>`) +
      fieldMark('begin') +
      fieldCode('SYMBOL 97 \\f "Symbol"') +
      fieldMark('end');
    expect(outlineOf(p(body))).toEqual(['☒☐yesα']);
  });

  test.each(['transitional', 'strict'] as const)(
    'a %s hyperlink goes by its relationship and anchor',
    (flavour) => {
      const link = `<w:hyperlink r:id="to" w:anchor="b">${run('x') + run('y', '<w:b/>')}</w:hyperlink>`;
      expect(outlineOf(p(link), { flavour, targets: { to: 'https://example.com/#a' } })).toEqual([
        '[x{bold|y}](https://example.com/#b)',
      ]);
    },
  );
});

describe('text in other places', () => {
  const control = (content: string) =>
    `<w:sdt><w:sdtPr>${val('alias', 'name')}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
  const alternate = (requires: string, choice: string, fallback?: string) =>
    `<mc:AlternateContent><mc:Choice Requires="${requires}">${choice}</mc:Choice>${fallback ? `<mc:Fallback>${fallback}</mc:Fallback>` : ''}</mc:AlternateContent>`;

  test('content controls are read around blocks, runs, rows and cells', () => {
    expect(outlineOf(control(p(control(run('a'))) + table(control(row(control(cell('b')))))))).toEqual([
      'a',
      { body: [['b']] },
    ]);
  });

  test.each(['smartTag', 'customXml', 'ins', 'moveTo', 'dir', 'bdo'])('the text in w:%s stays', (name) => {
    const { blocks, warnings } = read(p(`${run('a')}<w:${name}>${run('b', '<w:b/>')}</w:${name}>`));
    expect([outline(blocks), warnings]).toEqual([['a{bold|b}'], []]);
  });

  test('tracked deletions are accepted, also of a paragraph end and a row', () => {
    const deleted = `<w:del>${run('<w:delText>x</w:delText>')}</w:del><w:moveFrom>${run('y')}</w:moveFrom>`;
    const joined = (text: string) => p(run(text) + deleted, '<w:rPr><w:del/></w:rPr>');
    const body =
      joined('a') + p('b') + joined('c') + table(row(cell('x'), '<w:del/>') + row(cell('d'))) + joined('e');
    expect(outlineOf(body)).toEqual(['ab', 'c', { body: [['d']] }, 'e']);
  });

  test('alternate content gives one branch', () => {
    const body =
      p(alternate('wps', run('new'), run('old'))) +
      p(run(alternate('wps x', '<w:t>new</w:t>', '<w:t>old</w:t>'))) +
      alternate('x', p('only'));
    expect(outlineOf(body)).toEqual(['new', 'old', 'only']);
  });

  test('a requirement goes by namespace, not by prefix', () => {
    const body = alternate('wps', p('new'), p('old')).replace(
      '<mc:Choice',
      '$& xmlns:wps="urn:example:other"',
    );
    expect(outlineOf(body)).toEqual(['old']);
  });

  test('text boxes follow their paragraph', () => {
    const legacy = `<w:pict><v:group><v:rect><v:textbox><w:txbxContent>${p('d')}</w:txbxContent></v:textbox></v:rect></v:group></w:pict>`;
    expect(outlineOf(p(run('a') + run(textBox(styled('Heading1', 'c'))) + run('b') + run(legacy)))).toEqual([
      'ab',
      { textBox: [{ h1: 'c' }] },
      { textBox: ['d'] },
    ]);
  });

  test('notes are numbered as they are referred to, and have relationships of their own', () => {
    const refer = (kind: string, id: number) => run(`<w:${kind}Reference w:id="${id}"/>`);
    const { blocks, notes, warnings } = read(
      p(run('a') + refer('footnote', 7) + refer('endnote', 7) + refer('comment', 0) + refer('footnote', 9)),
      {
        footnotes:
          `<w:footnote w:id="2">${p(run('back') + refer('footnote', 7))}</w:footnote>` +
          `<w:footnote w:id="7">${p(`<w:hyperlink r:id="to">${run('link')}</w:hyperlink>` + refer('footnote', 2))}</w:footnote>`,
        endnotes: `<w:endnote w:id="7">${p('end')}</w:endnote>`,
        comments: `<w:comment w:id="0" w:author="Editor">${p('why?')}</w:comment>`,
        targets: { to: 'https://example.com/body' },
        files: {
          'more/_rels/footnotes2.xml.rels': relationships([
            ['to', 'hyperlink', 'https://example.com/note', true],
          ]),
        },
      },
    );
    expect(outline(blocks)).toEqual(['a[^1][^i][^C1]']);
    expect(notes.map(({ id, author, blocks }) => [id, author, ...outline(blocks)])).toEqual([
      ['footnote-1', undefined, '[link](https://example.com/note)[^2]'],
      ['endnote-1', undefined, 'end'],
      ['comment-1', 'Editor', 'why?'],
      ['footnote-2', undefined, 'back[^1]'],
    ]);
    expect(warnings).toEqual(['text/main.xml: the footnote 9 is missing.']);
  });

  test('page headers and footers are read', () => {
    const { pageHeaders, pageFooters } = read(p('a'), { header: p('top'), footer: p('bottom') });
    expect([outline(pageHeaders), outline(pageFooters)]).toEqual([['top'], ['bottom']]);
  });

  test('an equation keeps its meaning on one line', () => {
    const m = (name: string, content: string) => `<m:${name}>${content}</m:${name}>`;
    const text = (content: string) => m('r', m('t', content));
    const square = m('sSup', m('e', text('b')) + m('sup', text('2')));
    const fraction = m(
      'f',
      m('num', text('1+') + m('rad', m('deg', '') + m('e', square))) + m('den', text('2a')),
    );
    expect(outlineOf(p(m('oMathPara', m('oMath', fraction + m('d', m('e', text('x')))))))).toEqual([
      '$(1+√(b^2))/(2a)(x)$',
    ]);
  });

  test('a pronunciation guide follows its text', () => {
    expect(
      outlineOf(p(run(`<w:ruby><w:rt>${run('yama')}</w:rt><w:rubyBase>${run('山')}</w:rubyBase></w:ruby>`))),
    ).toEqual(['山(yama)']);
  });

  test('what is not understood is reported, and its text stays', () => {
    const { blocks, warnings } = read(
      `<x:box>${p('a') + p('b')}</x:box><w:altChunk r:id="c"/>${p(run(drawing('<x:chart/>')))}`,
    );
    expect(outline(blocks)).toEqual(['a b']);
    expect(warnings).toEqual([
      'text/main.xml: <x:box> is not known, so only its plain text is kept.',
      'text/main.xml: an embedded document is left out.',
      'text/main.xml: a chart is left out.',
    ]);
  });
});
