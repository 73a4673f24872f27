import { describeValue } from '../../errors/describe';
import { entriesOf } from '../../metadata/dictionary';
import type { ElementPlan, Instance, MapProperty, XmlName } from '../../metadata/plan';
import { actualPlan } from '../../metadata/plan-of';
import { isNCName } from '../../xml/names';
import { XSI_NAMESPACE } from '../../xml/namespaces';
import { ElementName } from '../namespaces/element-name';
import { StartTag } from '../namespaces/start-tag';
import { createAttributeName } from '../output/output';
import { Unwritable } from '../output/unwritable';
import type { ElementWriter } from './element-writer';
import { formatScalar } from './format-value';
import { checkKeyAsName } from './read-back';
import { childSite, type Site } from './site';
import { type ElementStep, elementStep, stepOf } from './steps';
import type { WriteContext } from './write-context';

/** Writes the entries of one `@XmlMap` inside the element of `site`. */
export class MapWriter {
  private readonly entry: ElementStep;
  /** The children of an entry, where the key and the value are children. */
  private readonly keyChild: ElementName | undefined;
  private readonly valueChild: ElementStep | undefined;

  constructor(
    private readonly writer: ElementWriter,
    private readonly context: WriteContext,
    private readonly property: MapProperty,
    private readonly site: Site,
  ) {
    const { key, value } = property.map;
    this.entry = stepOf(property).only!;
    this.keyChild = key && !key.isAttribute ? new ElementName(key.name) : undefined;
    this.valueChild =
      value && !value.isAttribute ? elementStep({ ...this.entry.plan, name: value.name }) : undefined;
  }

  writeAll(dictionary: unknown): void {
    const entries = entriesOf(dictionary);
    if (!entries) {
      const problem = `expected a Map or a record, but got ${describeValue(dictionary)}`;
      return this.writer.issues.add('type', problem, this.site, this.property);
    }
    let index = 0;
    for (const [key, value] of entries) if (value !== undefined) this.write(key, value, index++);
  }

  write(key: unknown, value: unknown, index: number): void {
    const { property, entry } = this;
    const { map } = property;
    const isEmbedded =
      entry.plan.embed !== undefined && !map.value && (value !== null || !entry.plan.nillable);
    const local = map.key ? entry.plan.name.local : typeof key === 'string' && isNCName(key) ? key : '';
    const owner = isEmbedded ? (value as Instance) : undefined;
    const own = childSite(this.site, local, owner, property, map.key ? index : -1);
    own.entry = { key: String(key), part: isEmbedded ? map.key : undefined };
    try {
      if (typeof key !== 'string')
        throw new Unwritable(`a key must be a string, but is ${describeValue(key)}`);
      if (!map.key) checkKeyAsName(key, property, this.site);
      const name = map.key ? entry.name : new ElementName({ ...entry.plan.name, local: key });
      if (isEmbedded) this.writeEmbedded(own, name, entry.plan);
      else this.writeEntry(own, name, key, value);
    } catch (error) {
      this.writer.issues.addThrown(error, own);
    }
  }

  /** Writes only the child that holds a value, where `site` is an entry that is there already. */
  writeValue(value: unknown): void {
    this.writer.writeElement(this.valueChild!, value, -1, this.site);
  }

  private writeEmbedded(own: Site, name: ElementName, { embed }: ElementPlan): void {
    if (actualPlan(own.owner, embed!) && this.context.custom(own.owner!))
      throw new Unwritable(
        'a value with a builder of its own cannot be the entry itself; give the map a value child',
      );
    this.writer.writeInstance(own, embed!, name);
  }

  private writeEntry(own: Site, name: ElementName, key: string, value: unknown): void {
    const { keyChild, valueChild } = this;
    const { out } = this.writer;
    const { scalar, nillable } = this.entry.plan;
    const { map } = this.property;
    const start = new StartTag(own.scope);
    const attributes: [string, string][] = [];
    const add = (
      { uri, local, prefix }: Pick<XmlName, 'uri' | 'local'> & Partial<XmlName>,
      text: string,
    ): void => void attributes.push([start.attributeName(uri!, local, prefix), text]);

    const isNil = value === null && nillable && !valueChild;
    const text = valueChild || isNil ? undefined : formatScalar(scalar!, value, start);
    if (map.key?.isAttribute) add(map.key.name, key);
    if (isNil) add({ uri: XSI_NAMESPACE, local: 'nil' }, 'true');
    else if (map.value?.isAttribute) add(map.value.name, text!);

    const tag = name.finish(start, own.uri);
    own.uri = tag.uri;
    own.scope = tag.scope;
    out.open(tag, true);
    try {
      for (const [attribute, held] of attributes) out.attribute(createAttributeName(attribute), held);
      if (!map.value) out.keepSpace();
      if (keyChild) out.leaf(keyChild.finish(new StartTag(own.scope), own.uri), key, false);
      if (valueChild) this.writer.writeElement(valueChild, value, -1, own);
      else if (!map.value && text !== undefined)
        this.writer.writeCharacters(scalar!, text, own.local, own.scope);
    } finally {
      this.writer.out.close(tag);
    }
  }
}
