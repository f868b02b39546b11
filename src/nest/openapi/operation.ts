import { RequestMethod } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { isOptional } from '../../model/traits';
import type { SchemaRequest } from '../../schema/builder';
import type { SchemaDirection } from '../../schema/context';
import type { JsonSchema } from '../../schema/targets';
import { bodyTypeIn } from '../requests/json-body';
import { isDecoratedClass } from '../mapped';
import { RESPONSE_TYPE, type RouteType } from '../routes/route-type';
import { type Parameter, type Route, outletOf, parametersOf } from '../routes/routes';
import type { SchemaSlots } from './schema-slots';
import { type Annotation, annotatedParameters, mediaTypes } from './swagger-metadata';

type Content = Record<string, { schema?: JsonSchema }>;

/** The parts of OpenAPI's operation that hold schemas. */
export interface Operation {
  parameters?: { name?: string; in?: string; [field: string]: unknown }[];
  requestBody?: { required?: boolean; content?: Content };
  responses?: Record<string, { description?: string; content?: Content }>;
  [extension: `x-${string}`]: unknown;
}

/** A view that depends on the request is described by what every request has. */
function requestFor({ type, view, views }: RouteType, direction: SchemaDirection): SchemaRequest {
  return {
    type,
    direction,
    view: typeof view === 'string' ? view : undefined,
    views: typeof views === 'function' ? undefined : views,
  };
}

function contentOf(types: readonly string[], schema: () => JsonSchema, old?: Content): Content {
  return Object.fromEntries(types.map((it) => [it, { ...old?.[it], schema: schema() }]));
}

export function describeBody(operation: Operation, route: Route, slots: SchemaSlots): void {
  // An `@ApiBody` that names no type has `String`.
  const isTyped = (it: Annotation): boolean => it.type !== String || !!it.schema;
  if (annotatedParameters(route).some((it) => it.in === 'body' && isTyped(it))) return;
  const parameters = parametersOf(route);
  const parts = parameters.filter((it) => it.source === RouteParamtypes.BODY);
  const wholeType = parts.find((it) => !it.data && slots.isRead(it))?.metatype;
  const whole =
    parameters.map((it) => bodyTypeIn(it.data)).find(Boolean) ??
    (wholeType ? { type: wholeType } : undefined);
  if (!whole && !parts.some(slots.isRead)) return;

  const schema = (): JsonSchema =>
    whole ? slots.slot(requestFor(whole, 'input')) : keyedBody(parts, slots);
  operation.requestBody = {
    ...operation.requestBody,
    required: !whole || !isOptional(slots.setup.engine.root(whole.type).model),
    content: contentOf(mediaTypes(route, 'Consumes'), schema, operation.requestBody?.content),
  };
}

/** The object that several `@Body('key')` take apart. */
function keyedBody(parts: readonly Parameter[], slots: SchemaSlots): JsonSchema {
  const keyed = parts.filter((it) => it.data);
  const schemaOf = (it: Parameter): JsonSchema =>
    slots.isRead(it) || [String, Number, Boolean].includes(it.metatype as never)
      ? slots.slot({ type: it.metatype, direction: 'input' })
      : {};
  return {
    type: 'object',
    properties: Object.fromEntries(keyed.map((it) => [it.data, schemaOf(it)])),
    required: [...new Set(keyed.filter(slots.isRead).map((it) => it.data))],
  };
}

export function describeResponse(operation: Operation, route: Route, slots: SchemaSlots): void {
  const { controller, name, handler } = route;
  if (outletOf(route) !== 'body') return;
  const isPost = Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.POST;
  const status: number = Reflect.getMetadata(HTTP_CODE_METADATA, handler) ?? (isPost ? 201 : 200);
  const known = operation.responses?.[status];
  const returned: unknown = Reflect.getMetadata('design:returntype', controller.prototype, name);
  const declared: RouteType | undefined =
    Reflect.getMetadata(RESPONSE_TYPE, handler) ??
    (isDecoratedClass(returned) && !known?.content ? { type: returned } : undefined);
  if (!declared || status === 204) return;
  const schema = (): JsonSchema => slots.slot(requestFor(declared, 'output'));
  const content = contentOf(mediaTypes(route, 'Produces'), schema, known?.content);
  operation.responses = {
    ...operation.responses,
    [status]: { description: '', ...known, content },
  };
}
