import * as nest from '@nestjs/common';
import {
  INTERCEPTORS_METADATA,
  METHOD_METADATA,
  PATH_METADATA,
  PIPES_METADATA,
  ROUTE_ARGS_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { isClass } from '../../declarations/store';
import { configurationOf } from '../routes/builds';
import { type Parameter, type Route, methodsOf } from '../routes/routes';
import { type Enhancer, enhancerOf } from './enhancers';

export type Transport = 'http' | 'rpc' | 'ws' | 'graphql';

export interface Input extends Parameter {
  readonly index: number;
  /** Those of its controller, its route and itself. */
  readonly pipes: readonly Enhancer[];
}

/** A handler that the application serves, with all that Nest runs around it. */
export interface Endpoint extends Route {
  readonly transport: Transport;
  /** Such as `POST /orders (OrdersController.create)`. */
  readonly label: string;
  readonly inputs: readonly Input[];
  readonly globalPipes: readonly Enhancer[];
  readonly interceptors: readonly Enhancer[];
  /** A GraphQL schema or a Protocol Buffers definition has checked the types of its input. */
  readonly hasSchema: boolean;
}

type Module = NonNullable<ReturnType<ModulesContainer['get']>>;
type Wrapper = Pick<ReturnType<Module['getProviderByKey']>, 'metatype' | 'inject'>;

// Going by the keys of the optional packages spares importing them.
const PATTERN = 'microservices:pattern';
const GATEWAY = 'websockets:is_gateway';
const SUBSCRIBES = 'websockets:message_mapping';
const RESOLVER = 'graphql:resolver_type';
const RESOLVES_FIELD = 'graphql:resolve_property';

/** Global pipes and interceptors reach gateways from NestJS 12 on. */
const GATEWAYS_GET_GLOBALS = 'StandardSchemaValidationPipe' in nest;

/** Where a handler without parameter decorators has its payload. */
const PAYLOAD_INDEX: Partial<Record<Transport, number>> = { rpc: 0, ws: 1 };

/** How to bring a pipe or an interceptor to a handler that the module's own do not reach. */
export function wayToAdd({ transport }: Endpoint, decorator: string): string {
  const inherit = ', or connect the microservice with { inheritAppConfig: true }';
  return `Add ${decorator}${transport === 'rpc' ? inherit : ''}`;
}

export function endpointsOf(
  modules: ModulesContainer,
  application: ApplicationConfig,
  served: readonly Transport[],
): Endpoint[] {
  return [...modules.values()].flatMap((module) =>
    handlersIn(module)
      .filter(([, transport]) => served.includes(transport))
      .map(([route, transport]): Endpoint => {
        const getsGlobals = transport !== 'ws' || GATEWAYS_GET_GLOBALS;
        const instance = module.controllers.get(route.controller)?.instance;
        const config =
          transport === 'rpc' && instance
            ? configurationOf(instance, route.handler, application)
            : application;
        const pipes = globals(config.getGlobalPipes(), config.getGlobalRequestPipes());
        const interceptors = globals(
          config.getGlobalInterceptors(),
          config.getGlobalRequestInterceptors(),
        );
        return {
          ...route,
          transport,
          label: `${addressOf(route, transport)} (${route.controller.name}.${route.name})`,
          inputs: inputsOf(module, route, transport),
          globalPipes: getsGlobals ? pipes : [],
          interceptors: [
            ...(getsGlobals ? interceptors : []),
            ...instancesOf(module, listedOn(route, INTERCEPTORS_METADATA)),
          ],
          hasSchema:
            transport === 'graphql' ||
            Object.hasOwn(Object(Reflect.getMetadata(PATTERN, route.handler)?.[0]), 'streaming'),
        };
      }),
  );
}

function globals(instances: readonly object[], scoped: readonly Wrapper[]): Enhancer[] {
  // What a factory makes for each request cannot be known.
  return [...instances, ...scoped.map((it) => (it.inject ? {} : it.metatype))].map(enhancerOf);
}

function handlersIn({ controllers, providers }: Module): [Route, Transport][] {
  const found: [Route, Transport][] = [];
  const has = (key: string, target: object): boolean => Reflect.hasMetadata(key, target);
  for (const route of methodsIn(controllers.values())) {
    if (has(METHOD_METADATA, route.handler)) found.push([route, 'http']);
    if (has(PATTERN, route.handler)) found.push([route, 'rpc']);
  }
  for (const route of methodsIn(providers.values())) {
    const { controller, handler } = route;
    if (has(GATEWAY, controller) && has(SUBSCRIBES, handler)) found.push([route, 'ws']);
    if (has(RESOLVER, handler) || has(RESOLVES_FIELD, handler)) found.push([route, 'graphql']);
  }
  return found;
}

function methodsIn(wrappers: Iterable<Wrapper>): Route[] {
  return [...wrappers].flatMap(({ metatype, inject }) =>
    isClass(metatype) && !inject ? methodsOf(metatype as nest.Type) : [],
  );
}

function addressOf({ controller, handler, name }: Route, transport: Transport): string {
  const read = (key: string, target: object = handler): unknown =>
    [Reflect.getMetadata(key, target)].flat()[0];
  if (transport === 'rpc') return `message ${JSON.stringify(read(PATTERN))}`;
  if (transport === 'ws') return `event ${JSON.stringify(read('message'))}`;
  if (transport === 'graphql') return `GraphQL ${read('graphql:resolver_name') ?? name}`;
  const segments = [read(PATH_METADATA, controller), read(PATH_METADATA)].join('/').split('/');
  return `${nest.RequestMethod[read(METHOD_METADATA) as number]} /${segments.filter(Boolean).join('/')}`;
}

function listedOn({ controller, handler }: Route, key: string): unknown[] {
  return [controller, handler].flatMap((it) => Reflect.getMetadata(key, it) ?? []);
}

/** Nest makes an instance of each class that is named, in the module of the controller. */
function instancesOf({ injectables }: Module, listed: readonly unknown[]): Enhancer[] {
  return listed.map((it) => {
    const wrapper = injectables.get(it as nest.Type);
    return enhancerOf((wrapper?.isDependencyTreeStatic() && wrapper.instance) || it);
  });
}

function inputsOf(module: Module, route: Route, transport: Transport): Input[] {
  const { controller, name } = route;
  const types: unknown[] =
    Reflect.getMetadata('design:paramtypes', controller.prototype, name) ?? [];
  const payload = PAYLOAD_INDEX[transport] ?? Infinity;
  const declared: Record<string, Input> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ??
    (payload < types.length ? { [RouteParamtypes.BODY]: { index: payload } } : {});
  return Object.entries(declared)
    .map(([key, { index, data, schema, pipes = [] }]) => ({
      source: Number(key.split(':')[0]),
      index,
      data,
      schema,
      metatype: types[index],
      pipes: instancesOf(module, [...listedOn(route, PIPES_METADATA), ...pipes]),
    }))
    .sort((a, b) => a.index - b.index);
}
