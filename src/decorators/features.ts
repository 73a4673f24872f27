// `decode` and `encode` reach the code of these features only through slots, which a decorator fills when it is called.
// So a bundle holds the features of the decorators that it imports, and no others.
import { openAny } from '../decode/frames/any-frame';
import { explainers } from '../decode/frames/explain-skipped';
import { groupReaders } from '../decode/frames/group-frame';
import { valueReaders } from '../decode/frames/open-value';
import { pickSubtype } from '../decode/frames/subtype';
import { explainBySubtype } from '../decode/frames/subtype-warning';
import { openDeclared } from '../decode/plain/open-declared';
import { openDiscriminated } from '../decode/shapes/discriminate';
import { openEscaped } from '../decode/shapes/escaped';
import { openEntry } from '../decode/shapes/map-entry';
import { classCompilers } from '../metadata/compile-class';
import { compileDiscriminator } from '../metadata/compile-discriminator';
import { compileChoice, compileEmbed } from '../metadata/compile-elements';
import { compileMap } from '../metadata/compile-map';
import { propertyCompilers } from '../metadata/compile-property';
import { compileSubtypes } from '../metadata/compile-subtypes';
import { attributeEditors, editAnyAttributes } from '../preserve/edit/edit-attributes';
import { editEscaped } from '../preserve/edit/edit-escaped';
import { editMap, writingEntry } from '../preserve/edit/edit-map';
import { editAny } from '../preserve/edit/edit-tree';
import { fitFixedParts, isFilledIn, partEditors } from '../preserve/edit/fixed-parts';
import { mapEditors, treeEditors } from '../preserve/edit/instance-editor';
import { gatesOf } from '../validation/gates';
import { guardsOf } from '../validation/guards';
import { embedRules } from '../validation/validator';
import { attributeWriters } from '../write/derive/attribute-writer';
import { withFixedParts } from '../write/derive/discriminator';
import { partWriters, typeWriters } from '../write/derive/element-writer';
import { writeEscaped } from '../write/derive/escaped';
import { anyAttributes } from '../write/derive/format-value';
import { propertyWriters } from '../write/derive/instance-writer';
import { MapWriter } from '../write/derive/map-writer';
import { noForm } from '../write/derive/no-form';
import { checkPlainObject, typeAttribute } from '../write/derive/type-attribute';
import { adoptElement } from '../write/namespaces/adopt-element';

export function enableEmbeds(): void {
  enableInstances();
  propertyWriters.noForm = noForm;
  propertyCompilers.embed = compileEmbed;
  valueReaders.escaped = openEscaped;
  propertyWriters.writeEscaped = writeEscaped;
  treeEditors.editEscaped = editEscaped;
}

export function enableAnyElements(): void {
  groupReaders.any = openAny;
  propertyWriters.noForm = noForm;
  propertyWriters.adoptElement = adoptElement;
  treeEditors.editAny = editAny;
}

export function enableAnyAttributes(): void {
  attributeWriters.any = anyAttributes;
  attributeEditors.any = editAnyAttributes;
}

export function enableChoices(): void {
  enableInstances();
  enableAnyElements();
  propertyCompilers.choice = compileChoice;
}

export function enableSubtypes(): void {
  enableFixedParts();
  classCompilers.subtypes = compileSubtypes;
  valueReaders.pickSubtype = pickSubtype;
  explainers.bySubtype = explainBySubtype;
  typeWriters.checkPlainObject = checkPlainObject;
  typeWriters.typeAttribute = typeAttribute;
  classCompilers.discriminator = compileDiscriminator;
  valueReaders.discriminated = openDiscriminated;
}

export function enableMaps(): void {
  enableInstances();
  enableFixedParts();
  propertyCompilers.map = compileMap;
  groupReaders.entry = openEntry;
  propertyWriters.Map = MapWriter;
  propertyWriters.noForm = noForm;
  mapEditors.editMap = editMap;
  mapEditors.writingEntry = writingEntry;
}

/** What any property needs that holds instances. */
function enableInstances(): void {
  groupReaders.declared = openDeclared;
  embedRules.guardsOf = guardsOf;
  embedRules.gatesOf = gatesOf;
}

function enableFixedParts(): void {
  partWriters.withFixedParts = withFixedParts;
  partEditors.fit = fitFixedParts;
  partEditors.isFilledIn = isFilledIn;
}
