import { quote } from '../../errors/describe';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { arrayOf, call, type Code } from '../code/code';
import { camelCase, type Names, pascalCase } from '../code/identifiers';
import type { OwnConverter } from '../model/model';
import type { GenerateOptions } from '../options';
import type { SimpleType } from '../xsd/components';
import { ByName } from './by-name';
import type { LiveScalar } from './scalar-forms';

/** The converters of the user's own, and the types that they read. */
export class Conversions {
  readonly given: ByName<OwnConverter>;
  readonly all = new Map<string, OwnConverter>();

  constructor(given: GenerateOptions['converters'], names: Names) {
    this.given = new ByName('converters (--convert)', given, (text, refuse) => {
      const [, module, exported] =
        /^(.+)#([\p{ID_Start}$_][\p{ID_Continue}$]*)$/u.exec(text) ??
        refuse(`${quote(text)} is not module#export, such as ../money#money`);
      if (!this.all.has(text)) {
        const name = names.claim(camelCase(`own ${exported}`));
        this.all.set(text, { module, exported, name, typeName: names.claim(pascalCase(`own ${exported}`)) });
      }
      return this.all.get(text)!;
    });
  }

  /** A scalar of a type, read through the user's converter if it has one. `live` stays, since it reads the schema's literals. */
  apply(type: SimpleType, scalar: LiveScalar): LiveScalar {
    const own = this.of(type);
    if (!own) return scalar;
    const converter = call('xs.through', scalar.converter, own.converter);
    return { converter, type: [own.type], primitive: [own.type], live: scalar.live };
  }

  /** That of the nearest base. The built-in types count as unrelated, so that one for decimals leaves the integers alone. */
  private of(type: SimpleType): { converter: Code; type: string } | undefined {
    const { variety } = type;
    const lineage = [];
    for (let at: SimpleType | undefined = type; at; at = at.base) lineage.push(at.name);
    if ('builtIn' in variety) lineage.push({ uri: XSD_NAMESPACE, local: variety.builtIn });
    const own = lineage.map((name) => this.given.find(name)).find(Boolean);
    if (own) return { converter: own.name, type: own.typeName };
    const item = 'item' in variety ? this.of(variety.item) : undefined;
    return item && { converter: call('xs.list', item.converter), type: arrayOf([item.type]) };
  }
}
