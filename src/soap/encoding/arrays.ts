import { quote } from '../../errors/describe';
import type { Group } from '../../metadata/plan';
import { localOf } from '../../xml/names';
import { isEncodingNamespace } from '../../xml/soap-encoding';
import { heldAttribute, type Held, heldText } from './held';
import type { Refuse } from './refusal';
import { heldType } from './literal-tag';
import { levelsOf } from './members';

/** The attribute that gives an array's size, in either version, and the lengths in it. An open one is NaN. */
function sizeOf(array: Held): { written: string; lengths: number[] } {
  const type = heldAttribute(array, 'arrayType');
  const written = type ?? heldAttribute(array, 'arraySize') ?? '';
  const lengths = type ? type.slice(type.lastIndexOf('[') + 1, -1).split(',') : written.split(/\s+/);
  return { written, lengths: lengths.map((each) => (/^\s*\d+\s*$/.test(each) ? Number(each) : NaN)) };
}

/** Whether the message says in any way that a value is an array. */
export function isMarkedAsArray(value: Held): boolean {
  return (
    value.isRow === true ||
    ['arrayType', 'itemType', 'arraySize', 'offset'].some(
      (local) => heldAttribute(value, local) !== undefined,
    ) ||
    heldAttribute(value, 'nodeType') === 'array' ||
    localOf(heldType(value) ?? '') === 'Array' ||
    (value.local === 'Array' && isEncodingNamespace(value.uri)) ||
    value.children.some((item) => heldAttribute(item, 'position') !== undefined)
  );
}

/** The type of the items that do not name their own. */
export function itemTypeOf(array: Held): string | undefined {
  if (array.isRow) return itemTypeOf(array.parent!);
  return heldAttribute(array, 'arrayType')?.split('[')[0] ?? heldAttribute(array, 'itemType');
}

/**
 * Refuses an array that lacks items or has them out of place, since a list could not show that. Nothing is ever
 * allocated for a claimed size. https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383522
 */
export function checkArray(array: Held, refuse: Refuse): void {
  const { local, children } = array;
  const { written, lengths } = sizeOf(array);
  const text = heldText(array);
  if (text !== '')
    throw refuse(
      'type',
      `<${local}> should hold the items of an array, but has the text ${quote(text)}`,
      array,
    );
  if (/[1-9]/.test(heldAttribute(array, 'offset') ?? ''))
    throw refuse('type', `<${local}> is a part of an array, from an offset, which a list cannot hold`, array);
  const claimed = lengths.reduce((product, length) => product * length, 1);
  if (claimed > children.length)
    throw refuse(
      'type',
      `<${local}> claims ${claimed} items by ${quote(written)}, but has ${children.length}`,
      array,
    );
  // Too many items do no harm to a list, but they leave open where a row ends.
  const rowLength = lengths.slice(1).reduce((product, length) => product * length, 1);
  if (lengths.length > 1 && (children.length > claimed || children.length % rowLength > 0))
    throw refuse(
      'type',
      `the ${children.length} items of <${local}> do not fit the size ${quote(written)}`,
      array,
    );
  children.forEach((item, index) => {
    const position = heldAttribute(item, 'position');
    const steps = position?.slice(1, -1).split(',');
    if (steps && steps.reduce((sum, step, at) => sum * (lengths[at] || 0) + Number(step), 0) !== index)
      throw refuse(
        'type',
        `item ${index + 1} has the position ${quote(position!)}; a sparse array cannot be read`,
        item,
      );
  });
}

/** The rows of an array of several dimensions, as deep as the group has lists for them. The last list takes all that remain. */
export function rowsOf(array: Held, group: Group | undefined): Held[] | undefined {
  const { written, lengths } = sizeOf(array);
  if (lengths.length < 2) return undefined;
  // In `int[][2,3]`, each cell is an array, and needs a list of its own.
  const ofCells = written.slice(0, Math.max(0, written.lastIndexOf('['))).split(/[[,]/).length - 1;
  const levels = levelsOf(group, lengths.length + ofCells) - ofCells;
  if (levels < 2) return undefined;
  const last = lengths.slice(levels - 1).reduce((product, length) => product * length);
  let items = array.children;
  for (const length of [...lengths.slice(1, levels - 1), last].reverse()) {
    if (!(length > 0)) break;
    const cells = items;
    items = Array.from({ length: Math.ceil(cells.length / length) }, (_, row): Held => {
      const children = cells.slice(row * length, (row + 1) * length);
      const [{ start }] = children;
      const bare = { name: 'item', local: 'item', uri: '', attributes: [], attributeUris: [] };
      return {
        ...bare,
        parent: array,
        start,
        end: children.at(-1)!.end,
        children,
        content: children,
        isRow: true,
      };
    });
  }
  return items;
}
