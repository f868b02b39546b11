import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { ID_KEY, REF_KEY } from '../../model/type-model';
import type { JsonSchema } from '../../schema/targets';
import { type Route, parametersOf } from '../routes/routes';
import type { Operation } from './operation';
import { type Definitions, type SchemaSlots, nameIn } from './schema-slots';
import { annotatedParameters } from './swagger-metadata';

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
        const { references } = slots.setup.engine.settings;
        const own = references ? besideReference(whole, definitions) : whole;
        const { properties, required = [] } = own as ObjectSchema;
        // A choice between classes has no one list of members.
        if (!properties) {
          return put(place, nameOf(type as Constructor), { explode: true, schema: whole });
        }
        for (const [name, { description, ...schema }] of Object.entries(properties)) {
          if (schema.readOnly || (references && (name === ID_KEY || name === REF_KEY))) continue;
          put(place, name, {
            required: place === 'path' || required.includes(name),
            ...(description !== undefined && { description }),
            ...(place === 'query' && isNested(schema, definitions) && NESTED),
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

/** The definition that a schema refers to, or else the schema itself. */
function resolved(schema: JsonSchema, definitions: Definitions): JsonSchema {
  const name = nameIn(schema);
  return name === undefined ? schema : definitions[name];
}

/** Under `references`, a class is a choice between its own schema and `{ "$ref": "1" }`. */
function besideReference(schema: JsonSchema, definitions: Definitions): JsonSchema {
  return resolved((schema.anyOf as JsonSchema[] | undefined)?.[0] ?? schema, definitions);
}

/** Whether all that it allows is an object, `null` aside. */
function isNested(schema: JsonSchema, definitions: Definitions): boolean {
  const { type, allOf, anyOf, oneOf } = resolved(schema, definitions);
  if (type) return [type].flat().includes('object');
  const parts = (allOf ?? anyOf ?? oneOf) as JsonSchema[] | undefined;
  return !!parts?.every((it) => it.type === 'null' || isNested(it, definitions));
}
