import { readdirSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { readDocx } from '../../../examples/docx/convert/read-docx';
import { renderPage } from '../../../examples/docx/html/render-page';
import { corpusBytes, corpusPath, describeCorpus } from '../../support/corpus';
import { outline } from './outline';

const read = (name: string) => readDocx(corpusBytes(`docx/${name}.docx`));
const words = (text: string) => text.split(' ');
const any = expect.any(String);
const like = expect.stringMatching;

// Model-labelled from each file's XML.
const STRUCTURES: Record<string, unknown[]> = {
  codeblock: [like(/code:$/), { pre: like(/^readDocx.*\n {9}->.*\n {9}-> Pandoc$/) }, like(/^from/)],
  definition_list: [
    {
      dl: [
        ['Term 1', 'Definition 1'],
        [like(/^Term 2 with \{italic\|.*\}$/), 'Definition 2', like(/^\{code\|.*\}$/), like(/^Third/)],
      ],
    },
  ],
  headers: [
    { h1: like(/Headers$/) },
    ...words('Second Third Fourth Fifth Sixth Seventh').flatMap((word, i) => [
      { [`h${i + 2}`]: like(word) },
      any,
    ]),
  ],
  image: ['An image:', ' !image1.jpg'],
  inline_formatting: [
    like(/ \{italic\|italics\} \{bold\|bold \}\{bold italic\|bold italics\}\.$/),
    like(/\{smallCaps\|Small Caps\}.*\{strike\|strikethrough\}/),
    like(/\{underline\|single.* \}\{italic underline\|emphasis\}/),
    like(/\{superscript\|superscript\}.*\{subscript\|subscript\}/),
    'A line↵break.',
  ],
  instrText_hyperlink: [
    like(
      /^<#OLE_LINK52>[^[]+\[Foundations[^\]]+\]\(https:\/\/books[^)]+&pg=PA19#v=onepage&q&f=true\),[^[]+\[Classic[^\]]+\]\(https:[^)#]+#v=onepage&q&f=true\)[^[]+。$/,
    ),
  ],
  links: [
    { h2: any },
    like(/^An \[external link\]\(http:\/\/google\.com\) to/),
    like(/^An \[external link\]\(http:\/\/pandoc\.org\/README\.html#synopsis\) to/),
    like(/^An \[internal link\]\(#_A_section_for\) to/),
    like(/^An \[internal link\]\(#my_bookmark\) to/),
    { h2: like(/^<#_A_section_for>A section/) },
    like(/ <#my_bookmark>here$/),
  ],
  lists: [
    { h2: like(/lists$/) },
    {
      ol: [
        ['1.', 'one'],
        [
          '2.',
          'two',
          {
            ol: [
              ['a.', 'a'],
              ['b.', 'b'],
            ],
          },
        ],
      ],
    },
    {
      ul: [
        ['•', 'one'],
        ['•', 'two', { ul: [['−', 'three', { ul: [['•', 'four', 'Sub paragraph']] }]] }],
        ['•', 'Same list'],
      ],
    },
    { ul: [['•', like(/^Different/)]] },
  ],
  metadata: [
    { title: like(/Title$/) },
    like(/Evans$/),
    like(/Dupin$/),
    like(/2014$/),
    like(/difference\.$/),
    like(/normal text\.$/),
  ],
  'strict-format': ['Test'],
  table_captions_with_field: [
    like(/See \[Table 1\]\(#_Ref71265628\)\. $/),
    {
      caption: '<#_Ref71265628>Table 1',
      head: [['', 'Count', '%']],
      body: [
        ['First option', '242', '45'],
        ['Second option', '99', '18'],
      ],
    },
    { caption: '<#_Ref71265695>Table 2', body: [words('One Two Three')] },
    'See [Table 2](#_Ref71265695).',
  ],
  table_header_rowspan: [
    {
      head: [
        [
          ...words('A {bold|B} {bold|C} {bold|D}').map((text) => ({ '1×2': text })),
          { '3×1': 'E' },
          { '1×2': 'F' },
        ],
        words('{bold|G} {bold|H} {bold|I}'),
      ],
      body: Array(9).fill(words('1 2 3 4 5 6 7 8')),
    },
  ],
  tables: [
    { h2: like(/header row$/) },
    {
      head: [words('Name Game Fame Blame')],
      body: words('Basketball Baseball Football').map((game) => [any, game, any, any]),
    },
    { body: [words('Sinple Table'), words('Without Header')] },
    {
      body: [
        [words('Simple Multiparagraph'), words('Table Full')],
        [words('Of Paragraphs'), ['In each', 'Cell.']],
      ],
    },
  ],
  'text-box': [{ textBox: ['Datum plane'] }],
  textbox_image: [like(/below\.$/), { textBox: ['!image1.png'] }, like(/above\.$/)],
  'tiny-picture': ['!image1.png'],
  unicode: ['Hello, 世界. This costs €10.∨∨('],
  'utf8-bom': [like(/^This XML .* mark\.$/)],
};

describeCorpus('real Word documents', () => {
  test('each has an expected structure', () => {
    expect(readdirSync(corpusPath('docx')).sort()).toEqual(
      Object.keys(STRUCTURES)
        .map((name) => `${name}.docx`)
        .sort(),
    );
  });

  test.each(Object.entries(STRUCTURES))('%s keeps its structure, with no warning', (name, structure) => {
    const document = read(name);
    expect(outline(document.blocks)).toEqual(structure);
    expect(document.warnings).toEqual([]);
  });

  test.each(['links', 'table_captions_with_field'])(
    'each internal link of %s has a target in the page',
    (name) => {
      const page = renderPage(read(name), name);
      const ids = [...page.matchAll(/href="#([^"]+)"/g)].map(([, id]) => id);
      expect(ids).toHaveLength(2);
      for (const id of ids) expect(page).toContain(` id="${id}"`);
    },
  );

  test.each([
    ['image', 'image1.jpg', 'image/jpeg'],
    ['textbox_image', 'image1.png', 'image/png'],
    ['tiny-picture', 'image1.png', 'image/png'],
  ])('the asset of %s has the bytes of its image', (file, name, contentType) => {
    const bytes = Buffer.from(unzipSync(corpusBytes(`docx/${file}.docx`))[`word/media/${name}`]);
    expect(read(file).assets).toEqual([
      { name, contentType, url: `data:${contentType};base64,${bytes.toString('base64')}` },
    ]);
  });

  test('the title and the styles of the front matter are given', () => {
    const { title, blocks } = read('metadata');
    expect(title).toMatch(/Title$/);
    expect(blocks.slice(1).map((block: any) => block.style)).toEqual([
      ...words('Author Author Date Abstract'),
      undefined,
    ]);
  });
});
