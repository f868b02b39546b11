import type { ApplicationConfig } from '@nestjs/core';
import { PipesContextCreator } from '@nestjs/core/pipes/pipes-context-creator.js';
import { cached } from '../../model/cached';
import { readsMappedClasses } from '../marks';
import { shared, wrap } from '../wrappings';

// A microservice that is connected without `inheritAppConfig` has global pipes, interceptors and
// filters of its own, which no provider can ask for. They show only while Nest builds its handlers.

/** What Nest has built a handler with. */
export interface Build {
  /** One for each server that has the handler. */
  readonly configs: Set<ApplicationConfig>;
  /** One of its global, controller or route pipes reads mapped classes. */
  isPiped: boolean;
}

const builds = shared('builds', () => new WeakMap<object, Map<unknown, Build>>());

export function watchBuilds(): void {
  wrap(
    PipesContextCreator.prototype,
    'create',
    'know the pipes and filters of a handler',
    (stock) =>
      function (this: PipesContextCreator, instance, handler, ...rest) {
        const pipes = stock.call(this, instance, handler, ...rest);
        if (!instance) return pipes;
        const build = cached(
          cached(builds, instance, () => new Map()),
          handler,
          (): Build => ({ configs: new Set(), isPiped: false }),
        );
        const config: ApplicationConfig | undefined = Reflect.get(this, 'config');
        if (config) build.configs.add(config);
        build.isPiped ||= pipes.some(readsMappedClasses);
        return pipes;
      },
  );
}

export function buildOf(instance: object, handler: unknown): Build | undefined {
  return builds.get(instance)?.get(handler);
}

/** That of a message handler. A request-scoped one is built too late for the start-up check. */
export function configurationOf(
  instance: object,
  handler: unknown,
  application: ApplicationConfig,
): ApplicationConfig {
  const configs = buildOf(instance, handler)?.configs ?? [];
  return [...configs].find((it) => it !== application) ?? application;
}
