import { RequestMethod } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { isOptional } from '../../model/traits';
import type { SchemaRequest } from '../../schema/builder';
import type { SchemaDirection } from '../../schema/context';
import type { JsonSchema } from '../../schema/targets';
import { engineOf } from '../../serializer/serializer';
import { RESPONSE_TYPE } from '../interceptor';
import { BodyType } from '../json-body';
import { isDecoratedClass } from '../mapped';
import type { RouteType } from '../options';
import { type Parameter, type Route, outletOf, parametersOf } from '../routes';
import { REF_PREFIX, type SchemaSlots } from './schema-slots';
import { annotatedParameters, mediaTypes } from './swagger-metadata';

type Content = Record<string, { schema?: JsonSchema }>;

/** The parts of OpenAPI's operation that hold schemas. */
export interface Operation {
  parameters?: { name?: string; in?: string; [field: string]: unknown }[];
  requestBody?: { required?: boolean; content?: Content };
  responses?: Record<string, { description?: string; content?: Content }>;
  [extension: `x-${string}`]: unknown;
}

/** A view that depends on the request is described by what every request has. */
function requestFor({ type, view }: RouteType, direction: SchemaDirection): SchemaRequest {
  return { type, direction, view: typeof view === 'string' ? view : undefined };
}

function contentOf(types: readonly string[], schema: () => JsonSchema, old?: Content): Content {
  return Object.fromEntries(types.map((it) => [it, { ...old?.[it], schema: schema() }]));
}

export function describeBody(operation: Operation, route: Route, slots: SchemaSlots): void {
  if (annotatedParameters(route).some((it) => it.in === 'body')) return;
  const parameters = parametersOf(route);
  const parts = parameters.filter((it) => it.source === RouteParamtypes.BODY);
  const wholeType = parts.find((it) => !it.data && slots.isRead(it))?.metatype;
  const whole =
    parameters.map((it) => it.data).find((it) => it instanceof BodyType)?.declared ??
    (wholeType ? { type: wholeType } : undefined);
  if (!whole && !parts.some(slots.isRead)) return;

  const schema = (): JsonSchema =>
    whole ? slots.slot(requestFor(whole, 'input')) : keyedBody(parts, slots);
  operation.requestBody = {
    required: !whole || !isOptional(engineOf(slots.serializer).root(whole.type).model),
    content: contentOf(mediaTypes(route, 'Consumes'), schema),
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

/** Spreads each `@Query()` and `@Param()` class into one parameter for each member. */
export function describeParameters(
  operation: Operation,
  route: Route,
  path: string,
  slots: SchemaSlots,
): void {
  const annotated = annotatedParameters(route);
  const put = (place: string, name: string, fields: object): void => {
    const isSame = (it: { name?: string; in?: string }): boolean =>
      it.in === place && it.name === name;
    if (annotated.some(isSame) || (place === 'path' && !path.includes(`{${name}}`))) return;
    const others = operation.parameters?.filter((it) => !isSame(it)) ?? [];
    operation.parameters = [...others, { name, in: place, ...fields }];
  };

  for (const { source, data, metatype: type } of parametersOf(route).filter(slots.isRead)) {
    const place = source === RouteParamtypes.PARAM ? 'path' : 'query';
    if (place === 'query' && source !== RouteParamtypes.QUERY) continue;
    const request = { type, direction: 'input' } as const;
    if (data && place === 'path') {
      put(place, data as string, { required: true, schema: { type: 'string' } });
    } else if (data) {
      put(place, data as string, { ...NESTED, schema: slots.slot(request) });
    } else {
      slots.ask({ ...request, inline: true }, (whole, definitions) => {
        const { properties, required = [] } = whole as ObjectSchema;
        // A choice between classes has no one list of members.
        if (!properties) {
          return put(place, nameOf(type as Constructor), { explode: true, schema: whole });
        }
        for (const [name, { description, ...schema }] of Object.entries(properties)) {
          const target = definitions[refIn(schema)?.slice(REF_PREFIX.length) ?? ''] ?? schema;
          put(place, name, {
            required: place === 'path' || required.includes(name),
            ...(description !== undefined && { description }),
            ...(place === 'query' && target.type === 'object' && NESTED),
            schema,
          });
        }
      });
    }
  }
}

/** `?filter[city]=Oslo` */
const NESTED = { style: 'deepObject', explode: true };

interface ObjectSchema {
  properties?: Record<string, JsonSchema>;
  required?: string[];
}

function refIn({ $ref, allOf }: JsonSchema): string | undefined {
  return ($ref ?? (allOf as JsonSchema[] | undefined)?.[0].$ref) as string | undefined;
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
