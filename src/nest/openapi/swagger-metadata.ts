import type { Constructor } from '../../declarations/type';
import type { SchemaDirection } from '../../schema/context';
import { isMappedClass } from '../mapped';
import { type Route, parametersOf } from '../routes';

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

/** The mapped classes that Swagger may have met on this route, and described with no properties. */
export function classesSeenBySwagger(route: Route, direction: SchemaDirection): Constructor[] {
  const parameters = parametersOf(route).filter((it) => !Number.isNaN(it.source) && !it.schema);
  const used =
    direction === 'input'
      ? [...parameters.map((it) => it.metatype), ...annotatedParameters(route).map((it) => it.type)]
      : valuesOf<Annotation>(route, 'swagger/apiResponse').map((it) => it.type);
  return [...valuesOf(route, 'swagger/apiExtraModels'), ...used].filter(isMappedClass);
}
