import fc from 'fast-check';
import { comment, decode, element, encode, render } from 'saxbind';
import { parseTree } from 'saxbind/tree';
import { Catalog, catalog, part, partData, properties } from './model';
import { runs } from './settings';

/** A document with comments and unknown elements among the children of the root and of its wrappers. */
function annotated(instance, indent, newline) {
  const marks = [];
  const annotate = (node) => {
    node.children = node.children.flatMap((child) => {
      if (['meta', 'dates', 'parts'].includes(child.name)) annotate(child);
      const mark = marks.length % 2 ? comment(`${marks.length}`) : element(`unknown${marks.length}`);
      marks.push(render(mark, { declaration: false }));
      return [child, mark];
    });
    return node;
  };
  const tree = annotate(parseTree(encode(instance), { cdataAsCharacters: false }));
  const keepSpace = (node) =>
    node.children.forEach((child) => ['prose', 'extension'].includes(child.name) && child.children.push(''));
  keepSpace(tree);
  return { xml: render(tree, { indent }).replaceAll('\n', newline), marks };
}

const setting = (model) =>
  fc.oneof(...Object.entries<any>(model).map(([key, value]) => fc.record({ key: fc.constant(key), value })));
const at = (list, n) => n % Math.max(list.length, 1);
const listOf = (c, n) => [c.parts, c.tags, c.featured?.parts ?? []][n % 3];
const edit = (arbitrary, name, apply) =>
  fc.tuple(arbitrary, fc.nat(9), fc.nat(9)).map(([value, n, m]) => ({ name, value, n, m, apply }));
const none = fc.constant(0);

const edits = fc.oneof(
  edit(
    setting(properties),
    'set',
    (c, { key, value }) => (c[key] = Array.isArray(value) ? [...value] : value),
  ),
  edit(
    setting(partData),
    'set in a part',
    (c, { key, value }, n) => c.parts.length > 0 && (c.parts[at(c.parts, n)][key] = value),
  ),
  edit(part, 'insert a part', (c, value, n) => c.parts.splice(n, 0, value)),
  edit(properties.title, 'insert a tag', (c, value, n) => c.tags.splice(n % 3, 0, value)),
  edit(none, 'remove', (c, _, n, m) => listOf(c, m).splice(at(listOf(c, m), n), 1)),
  edit(none, 'reverse', (c, _, n) => listOf(c, n).reverse()),
  edit(none, 'feature', (c, _, n) => (c.featured = c.parts[at(c.parts, n)])),
  edit(none, 'move up', (c) => c.parts.push(...(c.featured?.parts?.splice(0) ?? []))),
  edit(
    properties.prose,
    'rewrite prose',
    (c, value) => c.prose && value && (c.prose.content = value.content),
  ),
  edit(properties.title, 'edit unmapped content', (c, value, n) =>
    c.extension?.elements[0]?.children.splice(n % 2, 1, element('g', { value })),
  ),
  edit(properties.extension, 'extend', (c, value) => c.extension && Object.assign(c.extension, value)),
);

test('random edits read back, with comments and unknown content intact', () => {
  fc.assert(
    fc.property(
      catalog,
      fc.constantFrom(0, 2),
      fc.constantFrom('\n', '\r\n'),
      fc.array(edits, { maxLength: 5 }),
      (original, indent, newline, changes) => {
        const { xml, marks } = annotated(original, indent, newline);
        const instance = decode(Catalog, xml, { preserve: true });
        expect(encode(instance)).toBe(xml);

        for (const { apply, value, n, m } of changes) apply(instance, value, n, m);
        const written = encode(instance);
        expect(decode(Catalog, written)).toStrictEqual(instance);
        expect(written.match(/<!--\d+-->|<unknown\d+\/>/g).sort()).toEqual(marks.sort());
      },
    ),
    runs(400),
  );
});
