import { AsyncLocalStorage } from 'node:async_hooks';
import type {
  ArgumentMetadata,
  CallHandler,
  ExecutionContext,
  PipeTransform,
} from '@nestjs/common';
import { PIPES_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import type { ApplicationConfig } from '@nestjs/core';
import { catchError } from 'rxjs';
import { cached } from '../../model/cached';
import type { Settings } from '../../model/settings';
import { isMappedClass } from '../mapped';
import { methodsOf } from '../routes/routes';
import type { Setup } from '../setup';
import { ENFORCES_BOTH_KINDS } from '../startup/both-kinds';
import { type InputType, argumentsOf } from './graphql';
import { throwToClient } from './message-errors';

/** A static property of `ClasswirePipe`, in any copy of the package. */
export const READS = Symbol.for('classwire.nest.pipe');

export function isOurPipe(pipe: unknown): boolean {
  return READS in (typeof pipe === 'function' ? pipe : (pipe as object).constructor);
}

export function isCompatPipe(pipe: unknown): boolean {
  return ENFORCES_BOTH_KINDS in Object(typeof pipe === 'function' ? pipe.prototype : pipe);
}

/** What the pipes of one call need to know, and Nest does not show them. */
export interface Entry {
  readonly kind: string;
  readonly settings: Settings;
  /** Whether one of the argument's pipes is ours. */
  readonly isPiped: (metadata: ArgumentMetadata) => boolean;
  /** Whether the route gives the argument the pipe of classwire/compat. */
  readonly hasCompat: (metadata: ArgumentMetadata) => boolean;
  /** The options of the module's pipe, once it has left an argument to that one. */
  leftWith?: Setup;
  /** In GraphQL, the arguments of the field. */
  readonly args?: InputType;
  /** Each `ValidationPipe` that came before ours, and left an argument to it. */
  readonly waiting: [pipe: PipeTransform, metadata: ArgumentMetadata][];
  readonly read: ArgumentMetadata[];
}

const entries = ((globalThis as Record<symbol, AsyncLocalStorage<Entry> | undefined>)[
  Symbol.for('classwire.nest.entries')
] ??= new AsyncLocalStorage());

export function currentEntry(): Entry | undefined {
  return entries.getStore();
}

export function isSameArgument(a: ArgumentMetadata, b: ArgumentMetadata): boolean {
  return a.metatype === b.metatype && a.type === b.type && a.data === b.data;
}

interface Plan extends Pick<Entry, 'isPiped' | 'hasCompat'> {
  readonly needsEntry: boolean;
}

const plans = new WeakMap<object, WeakMap<object, WeakMap<object, Plan>>>();

function plan(
  context: ExecutionContext,
  settings: Settings,
  globalPipes: readonly unknown[],
): Plan {
  const [controller, handler] = [context.getClass(), context.getHandler()];
  const name = methodsOf(controller).find((it) => it.handler === handler)?.name ?? handler.name;
  const types: unknown[] =
    Reflect.getMetadata('design:paramtypes', controller.prototype, name) ?? [];
  const parameters: { index: number; data?: unknown; pipes?: unknown[] }[] = Object.values(
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {},
  );
  const isGlobal = globalPipes.some(isOurPipe);
  const isForAll =
    isGlobal ||
    [controller, handler].some((it) => Reflect.getMetadata(PIPES_METADATA, it)?.some(isOurPipe));
  const piped = parameters.filter((it) => it.pipes?.some((pipe) => pipe && isOurPipe(pipe)));
  const isCompatForAll = [controller, handler].some((it) =>
    Reflect.getMetadata(PIPES_METADATA, it)?.some(isCompatPipe),
  );
  const withCompat = parameters.filter((it) => isCompatForAll || it.pipes?.some(isCompatPipe));
  const kind = context.getType<string>();
  const isRead = (type: unknown): boolean =>
    isMappedClass(type, settings) || (kind === 'graphql' && type === Array);
  return {
    // A global pipe finds its neighbours itself, which spares the usual route the storage.
    needsEntry:
      withCompat.length > 0 ||
      (kind === 'http'
        ? !isGlobal && types.some(isRead)
        : kind === 'graphql' || types.some(isRead) || piped.length > 0),
    hasCompat({ metatype, data }) {
      const alike = parameters.filter((it) => types[it.index] === metatype && it.data === data);
      return isCompatForAll || (alike.length > 0 && alike.every((it) => withCompat.includes(it)));
    },
    isPiped: ({ metatype, data }) =>
      isForAll || piped.some((it) => types[it.index] === metatype && it.data === data),
  };
}

/** Lets the pipes behind `next` know their call, and gives bad input the form that its client gets. */
export function entering(
  interceptor: object,
  context: ExecutionContext,
  next: CallHandler<unknown>,
  settings: Settings,
  application: ApplicationConfig | undefined,
): CallHandler<unknown> {
  const byHandler = cached(
    cached(plans, interceptor, () => new WeakMap()),
    context.getClass(),
    () => new WeakMap(),
  );
  const { needsEntry, isPiped, hasCompat } = cached(byHandler, context.getHandler(), () => {
    // On NestJS 11 a gateway has neither the global interceptors nor the global pipes.
    const isGlobal =
      context.getType() === 'http' ||
      application?.getGlobalInterceptors().includes(interceptor as never);
    return plan(context, settings, (isGlobal && application?.getGlobalPipes()) || []);
  });
  const kind = context.getType<string>();
  // What a handler starts inherits its entry, which must not pass for that of another call.
  if (kind === 'http' && !needsEntry && !entries.getStore()) return next;
  return {
    handle() {
      const args = kind === 'graphql' ? argumentsOf(context.getArgs().at(-1)) : undefined;
      const entry = { kind, settings, isPiped, hasCompat, args, waiting: [], read: [] };
      const results =
        needsEntry || entries.getStore() ? entries.run(entry, () => next.handle()) : next.handle();
      if (kind !== 'ws' && kind !== 'rpc') return results;
      return results.pipe(catchError((error) => throwToClient(error, context)));
    },
  };
}
