import { AsyncLocalStorage } from 'node:async_hooks';
import type { Type } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { catchError, isObservable } from 'rxjs';
import { cached } from '../../model/cached';
import { ARRANGE, readsMappedClasses } from '../marks';
import { buildOf, watchBuilds } from '../routes/builds';
import { routeOf } from '../routes/routes';
import { shared, wrap } from '../wrappings';
import { type InputType, argumentsOf } from './graphql';
import { throwToClient } from './message-errors';

/** What the pipes need to know of a call that is no HTTP request, and Nest does not show them. */
export interface Entry {
  readonly kind: string;
  /** In GraphQL, the arguments of the field. */
  readonly args?: InputType;
}

const entries = shared('entries', () => new AsyncLocalStorage<Entry | undefined>());

export function currentEntry(): Entry | undefined {
  return entries.getStore();
}

const pipedParameters = new WeakMap<object, boolean>();

function hasPipedParameter(controller: Type, handler: object): boolean {
  return cached(pipedParameters, handler, () => {
    const { name } = routeOf(controller, handler);
    const declared = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {};
    return Object.values<{ pipes?: unknown[] }>(declared).some((it) =>
      it.pipes?.some(readsMappedClasses),
    );
  });
}

/**
 * Lets the pipes know their call, and gives bad input the form that its client gets. An interceptor
 * could not: a field resolver has none, and a gateway may have the pipe alone.
 */
export function watchCalls(): void {
  watchBuilds();
  wrap(
    InterceptorsConsumer.prototype,
    'intercept',
    'read GraphQL arguments and messages',
    (stock) =>
      function (this: InterceptorsConsumer, chain, args, instance, handler, next, type) {
        const proceed = (inner: typeof next): Promise<unknown> =>
          stock.call(this, chain, args, instance, handler, inner, type);
        const kind: string = type ?? 'http';
        const controller = instance.constructor as Type;
        const build = kind === 'http' ? undefined : buildOf(instance, handler);
        const isOurs =
          kind !== 'http' &&
          (build?.isPiped ||
            chain.some((it) => ARRANGE in it) ||
            hasPipedParameter(controller, handler));
        // What a handler starts inherits its entry, which must not pass for that of another call.
        if (!isOurs) return proceed(currentEntry() ? () => entries.run(undefined, next) : next);

        const entry = { kind, args: kind === 'graphql' ? argumentsOf(args.at(-1)) : undefined };
        const results = proceed(() => entries.run(entry, next));
        if (kind !== 'ws' && kind !== 'rpc') return results;
        const fail = (error: unknown): Promise<never> =>
          throwToClient(error, { kind, controller, handler, configs: build?.configs ?? [] });
        return results.then(
          (it) => (chain.length && isObservable(it) ? it.pipe(catchError(fail)) : it),
          fail,
        );
      },
  );
}
