import { outline } from './outline';
import { p, picture, read, run } from './word-file';

const parts = {
  targets: { i: 'media/My%20Cat.PNG', to: 'https://example.com' },
  files: { 'text/media/my cat.png': 'png' },
};

test.each(['transitional', 'strict'] as const)(
  'a %s picture has a description, a size, a link and one asset',
  (flavour) => {
    const about = '<wp:docPr descr="A cat" title="Cat"><a:hlinkClick r:id="to"/></wp:docPr>';
    const { blocks, assets } = read(p(picture('i', about)) + p(picture('i')), { ...parts, flavour });
    const image = { type: 'image', asset: assets[0].name, width: 20, height: 10 };
    expect(blocks.map((block: any) => block.content)).toEqual([
      [{ type: 'link', href: 'https://example.com', content: [{ ...image, alt: 'A cat', title: 'Cat' }] }],
      [image],
    ]);
    expect(assets).toEqual([
      { name: 'my_20cat.png', contentType: 'image/png', url: 'data:image/png;base64,cG5n' },
    ]);
  },
);

test('a VML picture is read too', () => {
  const shape =
    '<w:pict><v:shape alt="A cat" style="margin-width:9pt;width:75pt;height:1in"><v:imagedata r:id="i"/></v:shape></w:pict>';
  expect(read(p(run(shape)), parts).blocks).toMatchObject([
    { content: [{ type: 'image', alt: 'A cat', width: 100, height: 96 }] },
  ]);
});

test('asset names are distinct, and end like an image or in .bin', () => {
  const names = ['a/x.png', 'b/x.png', 'page.html', 'photo.dat'];
  const { assets } = read(p(names.map((name) => picture(name)).join('')), {
    targets: Object.fromEntries(names.map((name) => [name, `media/${name}`])),
    files: {
      ...Object.fromEntries(names.map((name) => [`text/media/${name}`, name])),
      '[Content_Types].xml':
        '<Types><Default Extension="dat" ContentType="image/jpeg"/><Default Extension="html" ContentType="text/html"/></Types>',
    },
  });
  expect(assets.map(({ name, contentType }) => `${name} ${contentType}`)).toEqual([
    'x.png image/png',
    'x-2.png image/png',
    'page.bin application/octet-stream',
    'photo.jpg image/jpeg',
  ]);
});

test('an image outside the file becomes a link, and a missing one its description', () => {
  const { blocks, assets, warnings } = read(p(picture('to')) + p(picture('i', '<wp:docPr descr="A cat"/>')), {
    targets: parts.targets,
  });
  expect([outline(blocks), assets]).toEqual([['[[image]](https://example.com)', '[A cat]'], []]);
  expect(warnings).toEqual([
    expect.stringContaining('outside the file'),
    expect.stringContaining('Cat.PNG is missing'),
  ]);
});
