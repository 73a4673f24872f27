import type { QName } from '../../converters/qname';
import { append } from '../../xml/append';
import { pascalCase } from '../code/identifiers';
import type { ClassModel } from '../model/model';
import { keyOf, type Node } from '../source/node';
import type { Warnings } from '../source/warnings';
import type { Naming } from './naming';

/** An element or a type of the given files, with its class. */
export type Named = [source: { name?: QName; node?: Node }, model: ClassModel];

/** Namesakes get their classes' names by the order of the files, so one more file can give a name to another of them. */
export function warnOfClashes(roots: Named[], types: Named[], naming: Naming, warnings: Warnings): void {
  const warn = (clash: Named[], more = ''): void => {
    const names = clash.map(([{ name }, model]) => `${keyOf(name!)} is ${model.name}`);
    const [{ name, node }] = clash[1];
    warnings.tell(
      node!,
      `${names.join(', and ')}, by the order of the files; to pin such a name, write --rename '${keyOf(name!)}=NAME' (the names option)${more}`,
    );
  };
  for (const clash of clashesIn(roots, naming)) warn(clash);
  // The versions of a schema share hundreds of types.
  const [first, ...rest] = clashesIn(types, naming);
  if (first) warn(first, rest.length > 0 ? `; ${rest.length} more names of types clash` : '');
}

function clashesIn(all: Named[], naming: Naming): Named[][] {
  const byName = new Map<string, Named[]>();
  for (const named of all) {
    const [{ name, node }] = named;
    if (name && node && naming.given.find(name) === undefined) append(byName, pascalCase(name.local), named);
  }
  return [...byName.values()].filter((some) => new Set(some.map(([{ name }]) => name!.uri)).size > 1);
}
