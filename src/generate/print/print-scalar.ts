import { around, layOut, WIDTH } from '../code/code';
import { docComment } from '../code/comment';
import type { NamedScalar } from '../model/model';

export function printScalar({ name, doc, converter, members }: NamedScalar): string[] {
  const constant = layOut(around(`export const ${name} = `, converter, ';'));
  return [...docComment(doc), ...(members ? printUnion(name, members) : []), ...constant];
}

function printUnion(name: string, members: NonNullable<NamedScalar['members']>): string[] {
  const line = `export type ${name} = ${members.map(({ type }) => type).join(' | ')};`;
  if (line.length <= WIDTH && members.every(({ doc }) => doc.length === 0)) return [line];
  const lines = members.flatMap(({ type, doc }) => [...docComment(doc, '  '), `  | ${type}`]);
  return [`export type ${name} =`, ...lines.slice(0, -1), `${lines.at(-1)};`];
}
