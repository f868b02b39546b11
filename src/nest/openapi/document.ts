import { type INestApplicationContext, Logger } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { DefinitionError, isDataError } from '../../errors/errors';
import { isDecoratedInstance } from '../mapped';
import type { ClasswireOptions } from '../options';
import { type Route, routesOf } from '../routes/routes';
import { OPTIONS, type Setup, setupOf } from '../setup';
import { Components, type Document } from './components';
import { LentClasses } from './lent-classes';
import { type Operation, describeBody, describeResponse } from './operation';
import { describeParameters } from './parameters';
import { SchemaSlots } from './schema-slots';
import { ROUTE_INDEX, scan } from './swagger-scan';

/**
 * Gives the document of `@nestjs/swagger` the schemas of the mapped classes in bodies, parameters
 * and responses: `withOpenApiSchemas(app, () => SwaggerModule.createDocument(app, config))`.
 *
 * @example
 * ```ts
 * const document = withOpenApiSchemas(app, () => SwaggerModule.createDocument(app, config));
 * ```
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
  const lent = new LentClasses();
  for (;;) {
    const { uses } = lent;
    const document = documentOf(app.get(ModulesContainer), createDocument, lent);
    if (lent.uses === uses) return document;
  }
}

function documentOf<T extends object>(
  modules: ModulesContainer,
  createDocument: () => T,
  lent: LentClasses,
): T {
  const routes = routesOf(modules);
  const slots = new SchemaSlots(setupOf(optionsIn(modules)));
  const scanned = scan(routes, slots, lent.all, createDocument);
  const document = copyOf(scanned.document, slots.setup);
  const components = new Components(document, scanned.standIns, slots, routes, lent);

  const described = new Map<Operation, Route>();
  for (const [path, item] of Object.entries({ ...document.webhooks, ...document.paths })) {
    for (const operation of Object.values(item)) {
      const route = routes[operation[ROUTE_INDEX] as number];
      if (!route) continue;
      delete operation[ROUTE_INDEX];
      describeBody(operation, route, slots);
      describeParameters(operation, route, path, slots);
      describeResponse(operation, route, slots);
      described.set(operation, route);
    }
  }
  if (!described.size && Object.keys(document.paths ?? {}).length) {
    new Logger('withOpenApiSchemas').error(
      'No operation of the document could be tied to its route, so none has the schemas of classwire. ' +
        'Call SwaggerModule.createDocument inside the function, or else upgrade classwire',
    );
  }
  components.complete(described);
  return document as unknown as T;
}

function optionsIn(modules: ModulesContainer): ClasswireOptions | undefined {
  const providers = [...modules.values()].map((it) => it.providers.get(OPTIONS));
  return providers.find(Boolean)?.instance as ClasswireOptions | undefined;
}

/** Swagger's document shares objects with its decorators, whose examples may be mapped instances. */
function copyOf(document: object, { serializer }: Setup): Document {
  const onTheWire = (_: string, value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || !isDecoratedInstance(value)) return value;
    try {
      return serializer.toPlain(value);
    } catch (error) {
      // What could never be sent is no example, and no reason to stop the application.
      if (isDataError(error)) return undefined;
      throw error;
    }
  };
  return JSON.parse(JSON.stringify(document, onTheWire));
}
