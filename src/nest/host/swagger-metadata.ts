import { type AnyClass, lineage } from '../../metadata/class';
import type { Schema } from '../swagger/scalar-schema';
import type { Swagger } from './peers';

// What the decorators of @nestjs/swagger record, and the method that its compiler plugin adds. Reading and writing these
// here means that it need not be installed.
const SCHEMA = 'swagger/apiSchema';
const PROPERTY = 'swagger/apiModelProperties';
const PROPERTIES = 'swagger/apiModelPropertiesArray';
const EXCLUDED = 'swagger/apiExcludeEndpoint';
const FACTORY = '_OPENAPI_METADATA_FACTORY';
const OF_ROUTE = {
  operation: 'swagger/apiOperation',
  parameters: 'swagger/apiParameters',
  consumes: 'swagger/apiConsumes',
  responses: 'swagger/apiResponse',
  models: 'swagger/apiExtraModels',
};

/** What is said of a route. */
export interface RouteNotes {
  operation?: Schema;
  parameters?: Schema[];
  consumes?: string[];
  responses?: Record<string, Schema | undefined>;
  models?: object[];
}

/** For each handler, what its decorators said. Another application in the process may have other options for it. */
const declarations = new WeakMap<object, RouteNotes>();

type Compiled = AnyClass & { [FACTORY]?(): Record<string, Schema | undefined> };

// Types and presence are left out: the mapping decides those.
const OF_PROPERTY =
  'title description example examples default deprecated readOnly writeOnly externalDocs minItems maxItems uniqueItems';
const OF_VALUE =
  'format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength enum';

/** What `@ApiProperty` or the compiler plugin says of a property, and of each of its values. */
export function propertyNotes(target: AnyClass, key: string): { property: Schema; value: Schema } {
  const compiled = lineage(target).map((one: Compiled) => one[FACTORY]?.()[key]);
  const declared = Reflect.getMetadata(PROPERTY, target.prototype, key) as Schema | undefined;
  const notes: Schema = { ...compiled.find(Boolean), ...declared };
  // The plugin gives an enum as its object, and an @ApiProperty for a list moves it to the items.
  if (!Array.isArray(notes.enum)) notes.enum = (notes.items as Schema | undefined)?.enum;
  return { property: pick(notes, OF_PROPERTY), value: pick(notes, OF_VALUE) };
}

/** What `@ApiSchema` says of a class. */
export function classNotes(target: AnyClass): { name?: string; description?: string } {
  return (Reflect.getOwnMetadata(SCHEMA, target) as Schema[] | undefined)?.at(-1) ?? {};
}

/** Whether Swagger itself knows any property of a class. */
export function isSwaggerModel(target: Compiled): boolean {
  return FACTORY in target || Reflect.hasMetadata(PROPERTIES, target.prototype);
}

/** Describes a route by what its decorators said and what `add` gives in place of some of that. */
export function editRouteNotes(handler: object, add: (declared: RouteNotes) => RouteNotes): void {
  const fields = Object.entries(OF_ROUTE) as [keyof RouteNotes, string][];
  const declared: RouteNotes =
    declarations.get(handler) ??
    Object.fromEntries(fields.map(([field, key]) => [field, Reflect.getMetadata(key, handler)]));
  declarations.set(handler, declared);
  const notes = { ...declared, ...add(declared) };
  for (const [field, key] of fields) {
    if (notes[field] === undefined) Reflect.deleteMetadata(key, handler);
    else Reflect.defineMetadata(key, notes[field], handler);
  }
}

export function hideFromSwagger(handler: object): void {
  Reflect.defineMetadata(EXCLUDED, { disable: true }, handler);
}

/** Makes an empty class stand for a named schema. */
export function defineModel(model: object, name: string, schema: Schema): void {
  Reflect.defineMetadata(SCHEMA, [{ name, ...schema }], model);
}

/** Whether these keys are those of Swagger's decorators. */
export function readsSwagger({ ApiProperty, ApiOperation, ApiResponse }: Swagger): boolean {
  class Probe {}
  const value = (): void => undefined;
  for (const decorator of [ApiProperty({ type: String }), ApiOperation({}), ApiResponse({ status: 200 })])
    decorator(Probe.prototype, 'key', { value });
  return (
    isSwaggerModel(Probe) &&
    [OF_ROUTE.operation, OF_ROUTE.responses].every((key) => Reflect.hasMetadata(key, value))
  );
}

function pick(notes: Schema, words: string): Schema {
  return Object.fromEntries(
    words.split(' ').flatMap((word) => (notes[word] === undefined ? [] : [[word, notes[word]]])),
  );
}
