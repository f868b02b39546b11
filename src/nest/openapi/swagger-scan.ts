import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { Constructor } from '../../declarations/type';
import { cached } from '../../model/cached';
import { type Route, parametersOf } from '../routes/routes';
import { whileReplacing } from '../wrappings';
import type { SchemaSlots } from './schema-slots';
import {
  type Annotation,
  EXTENSIONS,
  EXTRA_MODELS,
  PARAMETERS,
  RESPONSES,
  SCHEMA,
  spreadBy,
  withTypeResolved,
} from './swagger-metadata';

/** Ties an operation to its handler, whatever the prefixes, versions and operation ids. */
export const ROUTE_INDEX = 'x-classwire-route';

/** Gives Swagger another answer than the one that is recorded. */
type Answer = (recorded: never, target: object, member?: string | symbol) => unknown;

/**
 * Swagger meets classes in places that only it can see, such as the options of `createDocument`,
 * and leaves just their names, which need not be unique. But it asks `Reflect` about each one.
 */
function whileAnswering<T>(answers: ReadonlyMap<unknown, Answer>, work: () => T): T {
  const { getMetadata, getOwnMetadata } = Reflect;
  const answering =
    (get: typeof getMetadata) =>
    (key: unknown, target: object, member?: string | symbol): unknown => {
      const recorded: unknown = get(key, target, member as string);
      const answer = answers.get(key);
      return answer ? answer(recorded as never, target, member) : recorded;
    };
  const methods = {
    getMetadata: answering(getMetadata),
    getOwnMetadata: answering(getOwnMetadata),
  };
  return whileReplacing(Reflect, methods, work);
}

/** For each controller and method, the classes that we spread into parameters, so Swagger must not. */
function spreadClasses(
  routes: readonly Route[],
  slots: SchemaSlots,
): Map<unknown, Map<unknown, unknown[]>> {
  const byController = new Map<unknown, Map<unknown, unknown[]>>();
  for (const route of routes) {
    const types = parametersOf(route)
      .filter((it) => it.source === RouteParamtypes.QUERY || it.source === RouteParamtypes.PARAM)
      .filter((it) => !it.data && slots.isRead(it))
      .map((it) => it.metatype);
    cached(byController, route.controller, () => new Map()).set(route.name, types);
  }
  return byController;
}

/** Has Swagger make its document, in which each mapped class goes by a name that only it has. */
export function scan<T>(
  routes: readonly Route[],
  slots: SchemaSlots,
  moreModels: readonly Constructor[],
  createDocument: () => T,
): { document: T; standIns: Map<Constructor, string> } {
  const standIns = new Map<Constructor, string>();
  const indexes = new Map(routes.map(({ handler }, index) => [handler, index]));
  const spread = spreadClasses(routes, slots);
  const answers: Record<string, Answer> = {
    [SCHEMA]: (recorded: unknown, type) =>
      slots.isMapped(type)
        ? [{ name: cached(standIns, type, () => `${type.name}.classwire.${standIns.size}`) }]
        : recorded,
    [EXTENSIONS]: (recorded: object | undefined, handler) =>
      indexes.has(handler) ? { ...recorded, [ROUTE_INDEX]: indexes.get(handler) } : recorded,
    [EXTRA_MODELS]: (recorded: unknown[] | undefined, handler) =>
      indexes.has(handler) ? [...(recorded ?? []), ...moreModels] : recorded,
    [PARAMETERS]: (recorded: Annotation[] | undefined) =>
      recorded?.filter((it) => !slots.isMapped(spreadBy(it))).map(withTypeResolved),
    // By itself, Swagger makes a reference to nothing of `type: () => [Order]`.
    [RESPONSES]: (recorded: Record<string, Annotation> | undefined) =>
      recorded &&
      Object.fromEntries(Object.entries(recorded).map(([key, it]) => [key, withTypeResolved(it)])),
    'design:paramtypes': (recorded: unknown[] | undefined, controller, method) => {
      const ours = spread.get(controller.constructor)?.get(method);
      return ours ? recorded?.map((it) => (ours.includes(it) ? Object : it)) : recorded;
    },
  };
  return { document: whileAnswering(new Map(Object.entries(answers)), createDocument), standIns };
}
