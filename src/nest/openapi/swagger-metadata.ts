import type { SchemaDirection } from '../../schema/context';
import { type Route, parametersOf } from '../routes/routes';

// The keys of @nestjs/swagger's decorators. Going by them spares importing an optional package.

export const EXTENSIONS = 'swagger/apiExtension';

/** What `@ApiBody`, `@ApiQuery`, `@ApiParam` and `@ApiResponse` record. */
interface Annotation {
  readonly in?: string;
  readonly name?: string;
  readonly type?: unknown;
}

function valuesOf<T>({ controller, handler }: Route, key: string): T[] {
  return [controller, handler].flatMap((it) =>
    Object.values<T>(Reflect.getMetadata(key, it) ?? {}),
  );
}

export function annotatedParameters(route: Route): Annotation[] {
  return valuesOf(route, 'swagger/apiParameters');
}

export function mediaTypes(route: Route, decorator: 'Consumes' | 'Produces'): string[] {
  const types = valuesOf<string>(route, `swagger/api${decorator}`);
  return types.length ? types : ['application/json'];
}

/** The types that Swagger may have met on this route. It gives a mapped class no properties. */
export function typesSeenBySwagger(route: Route, direction: SchemaDirection): unknown[] {
  const parameters = parametersOf(route).filter((it) => !Number.isNaN(it.source) && !it.schema);
  const used =
    direction === 'input'
      ? [...parameters.map((it) => it.metatype), ...annotatedParameters(route).map((it) => it.type)]
      : valuesOf<Annotation>(route, 'swagger/apiResponse').map((it) => it.type);
  return [...valuesOf(route, 'swagger/apiExtraModels'), ...used];
}
