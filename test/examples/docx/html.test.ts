import { renderPage } from '../../../examples/docx/html/render-page';
import { outline } from './outline';
import {
  bookmark,
  cell,
  escape,
  field,
  p,
  type Parts,
  picture,
  read,
  row,
  run,
  styled,
  table,
  val,
} from './word-file';

const page = (body: string, parts?: Parts) => renderPage(read(body, parts), 'name.docx');
const main = (body: string, parts?: Parts) =>
  /<main>(.*)<\/main>/s.exec(page(body, parts))![1].replaceAll('>\n', '>');
const list = (format: string, pattern: string) =>
  `<w:abstractNum w:abstractNumId="1"><w:lvl>${val('start', 3) + val('numFmt', format) + val('lvlText', pattern)}</w:lvl></w:abstractNum><w:num w:numId="1">${val('abstractNumId', 1)}</w:num>`;
const IN_LIST = `<w:numPr>${val('numId', 1)}</w:numPr>`;

test('a page is whole, and is named after its file if it has no title', () => {
  expect(page(p('a'))).toMatch(
    /^<!DOCTYPE html>\n<html><head><meta charset="utf-8">.*<title>name\.docx<\/title>.*<\/html>\n$/s,
  );
});

test('its stylesheet comes through escaping unchanged', () => {
  expect(/<style>(.+)<\/style>/s.exec(page(''))![1]).not.toContain('&');
});

test.each([
  [styled('Title', 'a') + styled('Heading7', 'b'), '<h1 class="title">a</h1><h6 aria-level="7">b</h6>'],
  [p(run('<w:t>a</w:t><w:br/>', '<w:b/><w:i/>')), '<p><strong><em>a</em></strong><br></p>'],
  [p(run('<w:tab/><w:t>a</w:t>')), '<p class="spaced">\ta</p>'],
  [styled('SourceCode', ' a'), '<pre><code> a</code></pre>'],
  [styled('DefinitionTerm', 'a') + styled('Definition', 'b'), '<dl><dt>a</dt><dd><p>b</p></dd></dl>'],
  [p('a', IN_LIST), '<ol type="i" start="3"><li data-marker="(iii)"><p>a</p></li></ol>'],
  [
    styled('Caption', 'a') +
      table(
        row(cell('', val('gridSpan', 2)), '<w:tblHeader/>') +
          row(cell('', val('vMerge', 'restart'))) +
          row(cell('', '<w:vMerge/>')),
      ),
    '<table><caption>a</caption><thead><tr><th colspan="2"></th></tr></thead><tbody><tr><td rowspan="2"></td></tr><tr></tr></tbody></table>',
  ],
  [
    p(picture('i')) + styled('Caption', 'a'),
    '<figure><p><img src="data:image/png;base64,cG5n" alt="" width="20" height="10"></p><figcaption>a</figcaption></figure>',
  ],
])('blocks become their elements (%#)', (body, html) => {
  expect(
    main(body, {
      numbering: list('lowerRoman', '(%1)'),
      targets: { i: 'media/i.png' },
      files: { 'text/media/i.png': 'png' },
    }),
  ).toBe(html);
});

test('text stays text, wherever a document can put it', () => {
  const text = '"><script>&';
  const xml = escape(text);
  const link = `<w:hyperlink r:id="to">${run(text)}</w:hyperlink>`;
  const html = page(
    styled('Title', run(text)) +
      styled('SourceCode', run(text)) +
      p(
        link +
          bookmark(text) +
          picture('i', `<wp:docPr descr="${xml}" title="${xml}"/>`) +
          run('<w:commentReference w:id="1"/>'),
        IN_LIST,
      ),
    {
      numbering: list('bullet', xml),
      styles: `<w:docDefaults><w:rPrDefault><w:rPr>${val('lang', xml)}</w:rPr></w:rPrDefault></w:docDefaults>`,
      comments: `<w:comment w:id="1" w:author="${xml}"/>`,
      targets: { to: `https://example.com/${text}`, i: 'media/i.png' },
      files: { 'text/media/i.png': 'png' },
    },
  );
  expect(html).not.toContain('<script');
  expect(html.split('&quot;&gt;&lt;script&gt;&amp;').length - 1).toBe(11);
});

const linksTo = (href: string) =>
  read(
    p(`<w:hyperlink r:id="to">${run('a')}</w:hyperlink>`) +
      p(field(`HYPERLINK "${href}"`, run('a'))) +
      p(run(`<w:pict><v:shape href="${escape(href)}"><v:textpath string="a"/></v:shape></w:pict>`)),
    { targets: { to: href } },
  );

test.each([
  'javascript:go()',
  ' JaVaScRiPt:go()',
  'java\tscr\nipt:go()',
  '\u200Bjavascript:go()',
  'ｊavascript：go()',
  'javascript&#58;go()',
  '&#106;avascript:go()',
  'javascript&colon;go()',
  'javascript%3Ago()',
  'javascript://example.com/%0Ago()',
  'vbscript:go()',
  'data:text/html,a',
  'ms-msdt:/id',
])('a link to %j is dropped, and its text stays', (href) => {
  const { blocks, warnings } = linksTo(href);
  expect(outline(blocks)).toEqual(['a', 'a', 'a']);
  expect(warnings).toEqual([expect.stringContaining('a link is dropped')]);
});

test.each([
  'HTTPS://example.com/a:b',
  'mailto:a@example.com',
  'tel:+1',
  'other.docx#a:b',
  '../a/b:c',
  '#a:b',
])('a link to %s stays', (href) => {
  expect(outline(linksTo(href).blocks)).toEqual(Array(3).fill(`[a](${href})`));
});
