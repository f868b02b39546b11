import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { ID_KEY, REF_KEY } from '../../model/type-model';
import { type JsonSchema, anyOf } from '../../schema/targets';
import { type Route, parametersOf } from '../routes/routes';
import type { Operation } from './operation';
import { type Definitions, type SchemaSlots, nameIn } from './schema-slots';
import { annotatedParameters, spreadBy } from './swagger-metadata';

type Place = 'path' | 'query';

/** Adds a parameter. `member` is the name that an annotation may know it by. */
type Put = (place: Place, name: string, fields: JsonSchema, member?: string) => void;

/** Spreads each `@Query()` and `@Param()` class into one parameter for each member. */
export function describeParameters(
  operation: Operation,
  route: Route,
  path: string,
  slots: SchemaSlots,
): void {
  const segments = [...path.matchAll(/{(.+?)}/g)].map(([, name]) => name);
  const put = putter(operation, route, segments);
  const spread = new Set(annotatedParameters(route).map(spreadBy).filter(slots.isMapped));
  for (const { source, data, metatype: type } of parametersOf(route).filter(slots.isRead)) {
    if (source === RouteParamtypes.PARAM) {
      // A segment that no member reads is a parameter all the same.
      for (const name of data ? [data as string] : segments) {
        const isListed = operation.parameters?.some((it) => it.in === 'path' && it.name === name);
        if (data || !isListed) put('path', name, { required: true, schema: { type: 'string' } });
      }
      if (!data) spreadClass(type as Constructor, 'path', segments, put, slots);
    } else if (source === RouteParamtypes.QUERY && data) {
      put('query', data as string, { ...NESTED, schema: slots.slot({ type, direction: 'input' }) });
    } else if (source === RouteParamtypes.QUERY) {
      spread.add(type as Constructor);
    }
  }
  for (const type of spread) spreadClass(type, 'query', segments, put, slots);
}

/** What the user's own annotation says stays. Where it names no type, it gets ours. */
function putter(operation: Operation, route: Route, segments: readonly string[]): Put {
  const annotated = annotatedParameters(route);
  const ownKeys = parametersOf(route).map((it) => it.data);
  return (place, name, fields, member) => {
    if (place === 'path' && !segments.includes(name)) return;
    const named = (wanted?: string) => (it: { name?: string; in?: string }) =>
      it.in === place && it.name === wanted;
    const isLeftover = place === 'query' && member !== undefined && !ownKeys.includes(member);
    const own = annotated.find(named(name)) ?? (isLeftover && annotated.find(named(member)));
    const list = (operation.parameters ??= []);
    const at = list.findIndex(named(own ? own.name : name));
    const ours = { name, in: place, ...fields };
    if (at < 0) list.push(ours);
    else if (!own) list[at] = ours;
    else if (own.type || own.schema || own.content) list[at].name = name;
    else list[at] = { ...ours, ...list[at], name, schema: fields.schema };
  };
}

/** The name of the member behind each key, unless that name is itself a key. */
function memberNames(type: Constructor, slots: SchemaSlots): Map<string, string> {
  const { model } = slots.setup.engine.root(type);
  const object = model.kind === 'family' ? model.sole : model;
  const members = object?.kind === 'object' ? (object.layout ?? object).members : [];
  const keys = members.flatMap((it) => [it.key, ...it.aliases]);
  const named = members.map((it) => [it.key, (it.origin?.member ?? it).name] as const);
  return new Map(named.filter(([, name]) => !keys.includes(name)));
}

function spreadClass(
  type: Constructor,
  place: Place,
  segments: readonly string[],
  put: Put,
  slots: SchemaSlots,
): void {
  slots.ask({ type, direction: 'input', inline: true }, (whole, definitions) => {
    const { references } = slots.setup.engine.settings;
    const own = references ? besideReference(whole, definitions) : whole;
    const { properties, required = [] } = own as ObjectSchema;
    // A choice between classes has no one list of members.
    if (!properties) return put(place, nameOf(type), { explode: true, schema: whole });
    const names = memberNames(type, slots);
    for (const [key, { description, deprecated, ...schema }] of Object.entries(properties)) {
      if (schema.readOnly || (references && (key === ID_KEY || key === REF_KEY))) continue;
      const member = names.get(key);
      const fields = {
        required: place === 'path' || required.includes(key),
        ...(description !== undefined && { description }),
        ...(deprecated !== undefined && { deprecated }),
        ...(place === 'query' && isNested(schema, definitions) && NESTED),
        schema: Object.keys(schema).length ? schema : tagsUnder(key, own),
      };
      const byName = place === 'path' && !segments.includes(key);
      put(place, byName ? (member ?? key) : key, fields, member);
    }
  });
}

/** The key of a `tagFrom` has its values only in the conditions that tie each to a class. */
function tagsUnder(
  key: string,
  { allOf = [] }: { allOf?: { anyOf?: ObjectSchema[] }[] },
): JsonSchema {
  const tags = allOf.flatMap((it) => it.anyOf ?? []).flatMap((it) => it.properties?.[key] ?? []);
  return anyOf(tags as JsonSchema[]) ?? {};
}

/** `?filter[city]=Oslo` */
const NESTED = { style: 'deepObject', explode: true };

interface ObjectSchema {
  properties?: Record<string, JsonSchema>;
  required?: string[];
}

/** The definition that a schema refers to, or else the schema itself. */
function resolved(schema: JsonSchema, definitions: Definitions): JsonSchema {
  const name = nameIn(schema);
  return name === undefined ? schema : definitions[name];
}

/** Under `references`, a class is a choice between its own schema and `{ "$ref": "1" }`. */
function besideReference(schema: JsonSchema, definitions: Definitions): JsonSchema {
  return resolved((schema.anyOf as JsonSchema[] | undefined)?.[0] ?? schema, definitions);
}

/** Whether it allows an object. In OpenAPI 3.0, `null` alone has the type `object` too. */
function isNested(schema: JsonSchema, definitions: Definitions): boolean {
  const { type, enum: values, allOf, anyOf: choices, oneOf } = resolved(schema, definitions);
  if (type) return [type].flat().includes('object') && !values;
  const parts = (allOf ?? choices ?? oneOf) as JsonSchema[] | undefined;
  return !!parts?.some((it) => isNested(it, definitions));
}
