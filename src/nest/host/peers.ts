import type { AnyClass, Constructor } from '../../metadata/class';

/** The functions that @nestjs/swagger and @nestjs/mapped-types both have. */
interface NestMappedTypes {
  PartialType(source: AnyClass, options?: object): Constructor;
  PickType(source: AnyClass, keys: readonly PropertyKey[]): Constructor;
  OmitType(source: AnyClass, keys: readonly PropertyKey[]): Constructor;
  IntersectionType(...sources: AnyClass[]): Constructor;
}

export type Swagger = NestMappedTypes &
  Record<'ApiProperty' | 'ApiOperation' | 'ApiResponse', (options: object) => MethodDecorator>;

let loaded: NestMappedTypes | undefined;

/** Nest's mapped types. Those of Swagger come first, because they also keep what `@ApiProperty` says. */
export function nestMappedTypes(): NestMappedTypes {
  loaded ??= loadSwagger() ?? loadMappedTypes();
  if (loaded) return loaded;
  throw new Error('The mapped types of saxbind/nest need a package. Run: npm install @nestjs/mapped-types');
}

// An import would fail where a package is absent. Bundlers allow for that only if `require` stands in a `try`.
/* eslint-disable @typescript-eslint/no-require-imports */
export function loadSwagger(): Swagger | undefined {
  try {
    return require('@nestjs/swagger') as Swagger;
  } catch (error) {
    return unlessBroken(error);
  }
}

export function loadMappedTypes(): NestMappedTypes | undefined {
  try {
    return require('@nestjs/mapped-types') as NestMappedTypes;
  } catch (error) {
    return unlessBroken(error);
  }
}

function unlessBroken(error: unknown): undefined {
  if ((error as { code?: string }).code === 'MODULE_NOT_FOUND') return undefined;
  throw error;
}
