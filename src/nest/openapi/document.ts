import type { INestApplicationContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import type { SchemaDirection } from '../../schema/context';
import type { JsonSchema } from '../../schema/targets';
import type { ClasswireOptions } from '../options';
import { type Route, routesOf } from '../routes/routes';
import { OPTIONS, setupOf } from '../setup';
import { type Operation, describeBody, describeResponse } from './operation';
import { describeParameters } from './parameters';
import { SchemaSlots, nameIn } from './schema-slots';
import { EXTENSIONS, typesSeenBySwagger } from './swagger-metadata';

interface Document {
  openapi: string;
  paths: Record<string, Record<string, Operation>>;
  webhooks?: Document['paths'];
  components?: { schemas?: Record<string, JsonSchema> };
}

/** Ties an operation to its handler, whatever the prefixes, versions and operation ids. */
const ROUTE_INDEX = 'x-classwire-route';

/**
 * Gives the document of `@nestjs/swagger` the schemas of the mapped classes in bodies, parameters
 * and responses: `withOpenApiSchemas(app, () => SwaggerModule.createDocument(app, config))`.
 */
export function withOpenApiSchemas<T extends { openapi: string }>(
  app: INestApplicationContext,
  createDocument: () => T,
): T {
  if (typeof createDocument !== 'function') {
    throw new DefinitionError(
      'withOpenApiSchemas takes a function: () => SwaggerModule.createDocument(app, config)',
    );
  }
  const modules = app.get(ModulesContainer);
  const routes = routesOf(modules);
  // A copy, since Swagger's document shares objects with the arguments of its decorators.
  const document: Document = JSON.parse(JSON.stringify(whileIndexed(routes, createDocument)));
  const slots = new SchemaSlots(setupOf(optionsIn(modules)));
  const classesOf = (route: Route, direction: SchemaDirection): Constructor[] =>
    typesSeenBySwagger(route, direction).filter(slots.isMapped);
  const allClasses = byName(
    routes.flatMap((it) => [...classesOf(it, 'input'), ...classesOf(it, 'output')]),
  );

  for (const [path, item] of Object.entries({ ...document.webhooks, ...document.paths })) {
    for (const operation of Object.values(item)) {
      const route = routes[operation[ROUTE_INDEX] as number];
      if (!route) continue;
      delete operation[ROUTE_INDEX];
      describeBody(operation, route, slots);
      describeParameters(operation, route, path, slots);
      describeResponse(operation, route, slots);
      // Two classes may share a name, and then the route's own is meant.
      const redirect = (node: unknown, direction: SchemaDirection): void => {
        const own = byName(classesOf(route, direction));
        redirectRefs(node, direction, new Map([...allClasses, ...own]), slots);
      };
      redirect([operation.requestBody, operation.parameters], 'input');
      redirect(operation.responses, 'output');
    }
  }

  const schemas = ((document.components ??= {}).schemas ??= {});
  for (const name of allClasses.keys()) delete schemas[name];
  redirectRefs(document, 'output', allClasses, slots);
  Object.assign(schemas, slots.fill(document.openapi, Object.keys(schemas)));
  return document as unknown as T;
}

function optionsIn(modules: ModulesContainer): ClasswireOptions | undefined {
  const providers = [...modules.values()].map((it) => it.providers.get(OPTIONS));
  return providers.find(Boolean)?.instance as ClasswireOptions | undefined;
}

function byName(classes: readonly Constructor[]): Map<string, Constructor> {
  return new Map(classes.map((it) => [it.name, it]));
}

function whileIndexed<T>(routes: readonly Route[], work: () => T): T {
  const before = routes.map(({ handler }) => Reflect.getMetadata(EXTENSIONS, handler));
  routes.forEach(({ handler }, index) =>
    Reflect.defineMetadata(EXTENSIONS, { ...before[index], [ROUTE_INDEX]: index }, handler),
  );
  try {
    return work();
  } finally {
    routes.forEach(({ handler }, index) =>
      Reflect.defineMetadata(EXTENSIONS, before[index], handler),
    );
  }
}

/** Points each reference to Swagger's empty schema of a mapped class at the real one. */
function redirectRefs(
  node: unknown,
  direction: SchemaDirection,
  classes: ReadonlyMap<string, Constructor>,
  slots: SchemaSlots,
): void {
  if (typeof node !== 'object' || node === null) return;
  const name = nameIn(node as JsonSchema);
  const type = name !== undefined && classes.get(name);
  if (type) {
    delete (node as JsonSchema).$ref;
    slots.slot({ type, direction }, node as JsonSchema);
  }
  for (const child of Object.values(node)) redirectRefs(child, direction, classes, slots);
}
