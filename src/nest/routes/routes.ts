import type { Type } from '@nestjs/common';
import {
  REDIRECT_METADATA,
  RENDER_METADATA,
  RESPONSE_PASSTHROUGH_METADATA,
  ROUTE_ARGS_METADATA,
  SSE_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';

/** A method of a controller, on which Nest's decorators have left their metadata. */
export interface Route {
  readonly controller: Type;
  readonly name: string;
  readonly handler: object;
}

/** A decorated parameter of a route. */
export interface Parameter {
  /** `NaN` for a custom decorator. */
  readonly source: RouteParamtypes;
  /** The decorator's argument, such as the key in `@Query('page')`. */
  readonly data: unknown;
  /** The emitted type. */
  readonly metatype: unknown;
  /** NestJS 12's own way to check a parameter. */
  readonly schema: unknown;
}

export function routesOf(modules: ModulesContainer): Route[] {
  return [...modules.values()]
    .flatMap((module) => [...module.controllers.values()])
    .flatMap(({ metatype }) => methodsOf(metatype as Type));
}

export function methodsOf(controller: Type): Route[] {
  return new MetadataScanner()
    .getAllMethodNames(controller.prototype)
    .map((name) => ({ controller, name, handler: controller.prototype[name] }));
}

/** A handler may have another name than its method, or be no method at all. */
export function routeOf(controller: Type, handler: object): Route {
  const route = methodsOf(controller).find((it) => it.handler === handler);
  return route ?? { controller, handler, name: (handler as Type).name };
}

export function parametersOf({ controller, name }: Route): Parameter[] {
  const types: unknown[] | undefined = Reflect.getMetadata(
    'design:paramtypes',
    controller.prototype,
    name,
  );
  const declared: Record<string, Parameter & { index: number }> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {};
  return Object.entries(declared).map(([key, { index, data, schema }]) => ({
    source: Number(key.split(':')[0]),
    data,
    metatype: types?.[index],
    schema,
  }));
}

/** What Nest does with the handler's result: send it, stream it as events, or neither. */
export function outletOf(route: Route): 'body' | 'events' | 'none' {
  const { controller, name, handler } = route;
  if (Reflect.getMetadata(RENDER_METADATA, handler)) return 'none';
  if (Reflect.getMetadata(REDIRECT_METADATA, handler)) return 'none';
  if (Reflect.getMetadata(SSE_METADATA, handler)) return 'events';
  const responds = parametersOf(route).some(
    ({ source }) => source === RouteParamtypes.RESPONSE || source === RouteParamtypes.NEXT,
  );
  return responds && !Reflect.getMetadata(RESPONSE_PASSTHROUGH_METADATA, controller, name)
    ? 'none'
    : 'body';
}
