import type { Constructor } from '../../declarations/type';
import type { Route } from '../routes/routes';

// The keys of @nestjs/swagger's decorators. Going by them spares importing an optional package.

export const EXTENSIONS = 'swagger/apiExtension';
export const EXTRA_MODELS = 'swagger/apiExtraModels';
export const PARAMETERS = 'swagger/apiParameters';
export const PROPERTIES = 'swagger/apiModelProperties';
export const PROPERTY_LIST = 'swagger/apiModelPropertiesArray';
export const RESPONSES = 'swagger/apiResponse';
export const SCHEMA = 'swagger/apiSchema';

/** The static method that Swagger's CLI plugin, or `loadPluginMetadata`, gives a class. */
export const PLUGIN_METADATA = '_OPENAPI_METADATA_FACTORY';

/** What `@ApiBody`, `@ApiQuery`, `@ApiParam` and `@ApiResponse` record. */
export interface Annotation {
  readonly in?: string;
  readonly name?: string;
  readonly type?: unknown;
  readonly isArray?: boolean;
  readonly schema?: unknown;
  readonly content?: unknown;
}

function valuesOf<T>({ controller, handler }: Route, key: string): T[] {
  return [controller, handler].flatMap((it) =>
    Object.values<T>(Reflect.getMetadata(key, it) ?? {}),
  );
}

export function annotatedParameters(route: Route): Annotation[] {
  return valuesOf(route, PARAMETERS);
}

export function mediaTypes(route: Route, decorator: 'Consumes' | 'Produces'): string[] {
  const types = valuesOf<string>(route, `swagger/api${decorator}`);
  return types.length ? types : ['application/json'];
}

export function extraModels(route: Route): unknown[] {
  return valuesOf(route, EXTRA_MODELS);
}

/** The annotation, with a `type: () => Order` or `() => [Order]` looked up. */
export function withTypeResolved(annotation: Annotation): Annotation {
  const { type, isArray } = annotation;
  if (typeof type !== 'function' || type.prototype) return annotation;
  const given: unknown = type();
  const isList = Array.isArray(given);
  return { ...annotation, type: isList ? given[0] : given, isArray: isList || isArray };
}

/** The class whose members an `@ApiQuery({ type })` without a name stands for. */
export function spreadBy(annotation: Annotation): unknown {
  return annotation.in === 'query' && !annotation.name && withTypeResolved(annotation).type;
}

/** The options of the class's own `@ApiSchema`. */
export function schemaOptions(type: Constructor): { name?: string; description?: string } {
  return Reflect.getOwnMetadata(SCHEMA, type)?.at(-1) ?? {};
}

/** The name that `getSchemaPath` gives. */
export function schemaName(type: Constructor): string {
  return schemaOptions(type).name ?? type.name;
}
