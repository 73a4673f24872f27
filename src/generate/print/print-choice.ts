import { around, type Code, layOut, object, quoted, WIDTH } from '../code/code';
import { Names } from '../code/identifiers';
import { type Child, type Choice, isClass, lineageOf } from '../model/model';
import { commonest, type Namespaces } from './namespaces';

/** The namespace of the cases that name none. */
export function namespaceOfChoice({ children }: Choice): string | undefined {
  return commonest(children.map(({ name }) => name));
}

/** The root name that a child's class has or inherits, which saxbind takes where no other name is given. */
export function impliedName({ value }: Child): Child['name'] | undefined {
  return isClass(value) ? lineageOf(value).find(({ root }) => root)?.root : undefined;
}

export function printChoice(choice: Choice, namespaces: Namespaces): string[] {
  const shared = namespaceOfChoice(choice);
  const kinds = new Names(['__proto__']);
  const cases = new Map<string, Code>(choice.hasText ? [['#text', 'String']] : []);
  for (const child of choice.children) {
    const { name, value } = child;
    const kind = kinds.claim(name.local);
    const implied = impliedName(child);
    const needsNamespace = name.uri !== shared || (implied?.local === kind && implied.uri !== name.uri);
    const options = {
      name: kind === name.local ? undefined : quoted(name.local),
      namespace: needsNamespace ? namespaces.of(name.uri) : undefined,
      nillable: child.isNillable ? 'true' : undefined,
    };
    if (isClass(value)) cases.set(kind, object({ embed: `() => ${value.name}`, ...options })!);
    else cases.set(kind, object(options) ? object({ type: value.converter, ...options })! : value.converter);
  }
  if (choice.hasAny) cases.set('#any', 'true');
  const alias = [`export type ${choice.typeName} =`, `ChoiceOf<typeof ${choice.casesName}>;`];
  return [
    ...layOut(around(`const ${choice.casesName} = `, object(cases)!, ' as const;')),
    ...(alias.join(' ').length <= WIDTH ? [alias.join(' ')] : [alias[0], `  ${alias[1]}`]),
  ];
}
