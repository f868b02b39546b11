import type { ApplicationConfig } from '@nestjs/core';
import { PipesContextCreator } from '@nestjs/core/pipes/pipes-context-creator.js';
import { cached } from '../../model/cached';

// A microservice that is connected without `inheritAppConfig` has global pipes and interceptors of its
// own, which no provider can ask for. They show only while Nest builds its handlers.

const SEEN = Symbol.for('classwire.nest.configurations');

type Seen = WeakMap<object, Set<ApplicationConfig>>;

const prototype: PipesContextCreator & { [SEEN]?: Seen } = PipesContextCreator.prototype;

/** From now on, notes the configuration that each controller's handlers are built with. */
export function noteConfigurations(): void {
  if (prototype[SEEN]) return;
  const seen: Seen = new WeakMap();
  Object.defineProperty(prototype, SEEN, { value: seen });
  const { create } = prototype;
  prototype.create = function (this: PipesContextCreator, instance, ...rest) {
    const config: ApplicationConfig | undefined = Reflect.get(this, 'config');
    if (config && instance) cached(seen, instance, () => new Set()).add(config);
    return create.call(this, instance, ...rest);
  };
}

/** That of the controller's message handlers. A request-scoped one is built too late to be seen. */
export function configurationOf(
  controller: object,
  application: ApplicationConfig,
): ApplicationConfig {
  const seen = prototype[SEEN]?.get(controller) ?? [];
  return [...seen].find((it) => it !== application) ?? application;
}
