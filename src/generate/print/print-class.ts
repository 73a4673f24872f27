import { around, array, call, layOut, object, quoted } from '../code/code';
import { docComment } from '../code/comment';
import { childElementsOf, type ClassModel } from '../model/model';
import { commonest, type Namespaces } from './namespaces';
import { printProperty } from './print-property';

export function printClass(
  model: ClassModel,
  namespaces: Namespaces,
  declared: ReadonlySet<ClassModel>,
): string[] {
  const { name, base, root, typeName, subtypes, isAbstract } = model;
  const namespace = namespaceOf(model, namespaces);
  const type = object({
    name: typeName && quoted(typeName.local),
    namespace: namespace === impliedNamespace(model, namespaces) ? undefined : namespaces.of(namespace!),
    abstract: isAbstract ? 'true' : undefined,
    subtypes: subtypes.length > 0 ? around('() => ', array(subtypes.map((each) => each.name))) : undefined,
  });
  const at = { namespaces, declared, namespace: namespace && model.takesUnqualified ? undefined : namespace };
  const members = model.properties.map((each) => printProperty(each, at));
  const isSpaced = members.some((lines) => lines.length > 1);
  const head = `export ${isAbstract ? 'abstract ' : ''}class ${name}${base ? ` extends ${base.name}` : ''} {`;
  return [
    ...docComment(model.doc),
    ...(root
      ? layOut(call('@XmlRoot', quoted(root.local), object({ namespace: namespaces.of(root.uri) })))
      : []),
    ...(type ? layOut(call('@XmlType', type)) : []),
    ...(members.length === 0
      ? [`${head}}`]
      : [head, ...members.flatMap((lines, index) => (isSpaced && index > 0 ? ['', ...lines] : lines)), '}']),
  ];
}

/** The namespace of a class's type name, which is also that of the children that name none. */
function namespaceOf(model: ClassModel, namespaces: Namespaces): string | undefined {
  const children = model.properties.flatMap(childElementsOf).map(({ name }) => name);
  return model.typeName?.uri ?? commonest(children) ?? impliedNamespace(model, namespaces);
}

/** The namespace that a class has if its `@XmlType` gives none. */
function impliedNamespace({ root, base }: ClassModel, namespaces: Namespaces): string | undefined {
  if (namespaces.isPlain) return '';
  return root?.uri ?? (base && namespaceOf(base, namespaces));
}
