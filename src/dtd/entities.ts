import { quote, shorten } from '../errors/describe';
import { Fault } from '../errors/fault';
import type { Allowance } from '../input/allowance';
import { limitFault, type Limits } from '../input/limits';
import type { ReadOptions } from '../input/read-options';
import { PREDEFINED_ENTITIES, referencedCharacter } from '../xml/characters';
import { isName } from '../xml/names';
import type { Dtd, Entity } from './dtd';
import { htmlEntity } from './html-entities';
import { readExternal } from './read-external';

export const BARE_AMPERSAND = 'a bare & must be written as &amp;';

/** Entities nest by recursion, so this holds however far `limits.depth` is raised. */
const MAX_NESTING = 512;

/** Resolves the references of one document, and keeps their expansion within bounds. */
export class Entities {
  private readonly open = new Set<Entity>();

  constructor(
    private readonly dtd: Dtd,
    private readonly options: ReadOptions,
    private readonly limits: Limits,
    readonly allowance: Allowance,
  ) {}

  /** What `&name;` stands for: plain text, or an entity whose text has to be parsed. */
  resolve(name: string, fromOutside = false): string | Entity {
    const predefined = PREDEFINED_ENTITIES.get(name);
    if (predefined !== undefined) return predefined;
    if (name[0] === '#') return characterOf(name);
    if (!isName(name)) throw new Fault('syntax', BARE_AMPERSAND);

    const entity = this.dtd.entities.get(name);
    if (!entity) return this.undeclared(name);
    if (entity.unparsed)
      throw new Fault('syntax', `&${name}; is an unparsed entity, which only an attribute can name`);
    if (entity.declaredOutside && this.dtd.standalone && !fromOutside && this.open.size === 0) {
      throw new Fault('syntax', `&${name}; is declared outside the document, which says standalone="yes"`);
    }
    return entity;
  }

  /** The text that HTML has for a name which neither XML, the DTD nor the `entities` option defines. */
  fromHtml(name: string): string | undefined {
    const { entities } = this.options;
    const isGiven = typeof entities === 'object' && Object.hasOwn(entities, name);
    return isGiven || PREDEFINED_ENTITIES.has(name) || this.dtd.entities.has(name)
      ? undefined
      : htmlEntity(name);
  }

  /** An entity's text, or `undefined` if it is external and cannot be read. */
  textOf(entity: Entity): string | undefined {
    if (entity.text === undefined) {
      const { systemId, publicId, base } = entity;
      entity.text = readExternal(
        { kind: entity.isSubset ? 'dtd' : 'entity', systemId: systemId!, publicId, base },
        this.options,
      );
      this.allowance.external += entity.text?.length ?? 0;
    }
    return entity.text;
  }

  /** Starts to expand an entity and gives its text. {@link leave} must follow. */
  enter(entity: Entity): string {
    const text = this.textOf(entity);
    if (text === undefined) {
      throw new Fault(
        'syntax',
        `&${entity.name}; is the external entity ${quote(entity.systemId!)}, ${this.whyUnread()}`,
      );
    }
    if (this.open.has(entity)) throw new Fault('syntax', `the entity ${entity.name} refers to itself`);
    if (this.open.size >= MAX_NESTING)
      throw new Fault('limit', `entities nest deeper than ${MAX_NESTING} levels`);
    if (this.open.size >= this.limits.depth) throw limitFault('depth', this.limits);
    this.allowance.expand(text.length);
    // About one node for each tag and attribute, and the reference unless the document spells that out.
    entity.nodes ??= text.split(/<(?!\/)|=\s*["']/).length - 1;
    this.allowance.addNodes(entity.nodes + Number(this.open.size > 0));
    this.open.add(entity);
    return text;
  }

  leave(entity: Entity): void {
    this.open.delete(entity);
  }

  /** https://www.w3.org/TR/xml/#AVNormalize */
  normalizeAttribute(text: string, fromOutside = false): string {
    if (text.includes('<')) throw new Fault('syntax', 'a < in an attribute value must be written as &lt;');
    return text.replace(/[\t\n\r]|&([^;&]*)(;?)/g, (_, name: string | undefined, semicolon: string) => {
      if (name === undefined) return ' ';
      if (!semicolon) throw new Fault('syntax', BARE_AMPERSAND);
      const resolved = this.resolve(name, fromOutside);
      return typeof resolved === 'string' ? resolved : this.expandInAttribute(resolved);
    });
  }

  expandInAttribute(entity: Entity): string {
    if (entity.systemId !== undefined) {
      throw new Fault(
        'syntax',
        `&${entity.name}; is an external entity, which an attribute value cannot hold`,
      );
    }
    const value = this.normalizeAttribute(this.enter(entity));
    this.leave(entity);
    return value;
  }

  private undeclared(name: string): string {
    const { entities, unknownEntity, pedantic } = this.options;
    const { dtd } = this;
    if (entities && entities !== 'html' && Object.hasOwn(entities, name)) return entities[name];
    const reference = `&${name};`;
    const html = htmlEntity(name);
    if (entities === 'html' && html !== undefined) return html;

    if (unknownEntity === 'keep') return reference;
    if (unknownEntity === 'skip') return '';
    if (typeof unknownEntity === 'function') return String(unknownEntity(name));
    // To the letter this is well-formed (https://www.w3.org/TR/xml/#wf-entdeclared), and keeping it loses nothing.
    if (pedantic && !unknownEntity && dtd.isOpen && !dtd.standalone && dtd.unread === undefined)
      return reference;

    const unread =
      dtd.unread === undefined ? '' : `. It may be declared in ${quote(dtd.unread)}, ${this.whyUnread()}`;
    throw new Fault(
      'syntax',
      html !== undefined
        ? `${reference} is an HTML entity, which XML does not know; set the option entities: 'html'${unread}`
        : `the entity ${shorten(reference)} is not declared; give it in the entities option, or set unknownEntity${unread}`,
    );
  }

  private whyUnread(): string {
    return this.options.resolveExternal
      ? 'which resolveExternal did not give'
      : 'which is never read without the resolveExternal option';
  }
}

/** The character of a reference such as `#233`. */
export function characterOf(reference: string): string {
  const character = referencedCharacter(reference);
  if (character !== undefined) return character;
  throw new Fault('syntax', `&${shorten(reference)}; does not refer to a character that XML allows`);
}
