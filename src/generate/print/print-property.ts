import { XML_NAMESPACE } from '../../xml/namespaces';
import { around, array, arrayOf, call, type Code, flat, layOut, object, quoted, WIDTH } from '../code/code';
import { docComment } from '../code/comment';
import { type ClassModel, isClass, type Property } from '../model/model';
import type { Namespaces } from './namespaces';
import { impliedName, namespaceOfChoice } from './print-choice';

/** Where a property stands. */
export interface Surroundings {
  namespaces: Namespaces;
  /** The namespace of the children that name none. */
  namespace: string | undefined;
  /** The classes above this one, which alone exist when its decorators run. */
  declared: ReadonlySet<ClassModel>;
}

const INDENT = '  ';

export function printProperty(property: Property, at: Surroundings): string[] {
  const { kind, min, max } = property;
  const isList = max > 1 || kind === 'any';
  const type = typeOf(property, isList, at);
  const given = property.kind === 'attribute' ? property.initial : undefined;
  const initial = isList ? '[]' : kind === 'anyAttributes' ? '{}' : given;
  const isOptional = min === 0 && initial === undefined;

  const decorators = [
    decoratorOf(property, isOptional ? 'true' : undefined, at),
    ...(isList && min > 0 ? [`@ArrayMinSize(${min})`] : []),
    ...(isList && max <= Number.MAX_SAFE_INTEGER ? [`@ArrayMaxSize(${max})`] : []),
  ];
  const modifier = !property.isRedeclared ? '' : initial === undefined ? 'declare ' : 'override ';
  const mark = isOptional ? '?' : initial === undefined && !modifier ? '!' : '';
  const head = `${modifier}${property.key}${mark}: ${isList ? arrayOf(type) : type.join(' | ')}`;
  const declaration = initial === undefined ? `${head};` : around(`${head} = `, initial, ';');

  const line = INDENT + [...decorators, declaration].map(flat).join(' ');
  return [
    ...docComment(property.doc, INDENT),
    ...(line.length <= WIDTH ? [line] : [...decorators, declaration].flatMap((code) => layOut(code, INDENT))),
  ];
}

function typeOf(property: Property, isList: boolean, { declared }: Surroundings): string[] {
  if (property.kind === 'choice') return [property.choice.typeName];
  if (!('value' in property)) return [property.kind === 'any' ? 'XmlElement' : 'Record<string, string>'];
  const { value } = property;
  const own = isClass(value)
    ? [isList || declared.has(value) ? value.name : `Relation<${value.name}>`]
    : value.type;
  return property.kind === 'element' && property.isNillable ? [...own, 'null'] : own;
}

function decoratorOf(property: Property, optional: string | undefined, at: Surroundings): Code {
  const isList = property.max > 1;
  const namespaceUnless = (uri: string | undefined, implied: string | undefined): string | undefined =>
    uri === undefined || uri === implied ? undefined : at.namespaces.of(uri);
  const nameUnlessKey = (name: string): string | undefined =>
    name === property.key ? undefined : quoted(name);

  switch (property.kind) {
    case 'any':
      return call('@XmlAny', object({ repeats: property.takesRepeats ? 'true' : undefined }));
    case 'anyAttributes':
      return '@XmlAnyAttr()';
    case 'text':
      return call('@XmlText', object({ type: property.value.converter, optional }));
    case 'attribute': {
      const { uri, local } = property.name;
      const isXml = uri === XML_NAMESPACE;
      const namespace = isXml ? undefined : namespaceUnless(uri, '');
      const options = object({ type: property.value.converter, namespace, optional });
      return call('@XmlAttr', nameUnlessKey(isXml ? `xml:${local}` : local), options);
    }
    case 'choice': {
      const namespace = namespaceUnless(namespaceOfChoice(property.choice), at.namespace);
      const options = object({ many: isList ? 'true' : undefined, namespace, optional });
      return call('@XmlChoice', property.choice.casesName, options);
    }
    case 'element': {
      const { name, value } = property;
      const namespace = namespaceUnless(name.uri, at.namespace);
      const presence = { optional, nillable: property.isNillable ? 'true' : undefined };
      if (!isClass(value)) {
        const type = isList ? array([value.converter]) : value.converter;
        return call('@XmlField', nameUnlessKey(name.local), object({ type, namespace, ...presence }));
      }
      const implied = impliedName(property);
      const isImplied = implied?.local === name.local && implied.uri === name.uri;
      const naming = { name: implied ? quoted(name.local) : nameUnlessKey(name.local), namespace };
      const options = object({ ...(isImplied ? {} : naming), ...presence });
      return call(isList ? '@XmlEmbedsMany' : '@XmlEmbedsOne', `() => ${value.name}`, options);
    }
  }
}
