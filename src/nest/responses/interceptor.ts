import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { ApplicationConfig } from '@nestjs/core';
import { type Observable, map } from 'rxjs';
import { noteRequest } from '../requests/body';
import { watchCalls } from '../requests/entry';
import { ClasswirePipe } from '../requests/pipe';
import { bodyTypeIn } from '../requests/json-body';
import { handleAs } from '../requests/current-request';
import { isMappedClass } from '../mapped';
import { ARRANGE } from '../marks';
import { arrange, isArranged, watchChains } from './chain';
import { Delivery } from './delivery';
import type { ClasswireOptions } from '../options';
import { RESPONSE_TYPE, type RouteType } from '../routes/route-type';
import { type Route, outletOf, parametersOf, routeOf } from '../routes/routes';
import { type Setup, injectSetup, setupOf } from '../setup';
import { watchResult } from '../startup/result-watch';

/** What an interceptor needs to know of a route, worked out on its first request. */
interface Plan {
  readonly outlet: ReturnType<typeof outletOf>;
  /** The argument of each `@Body`. */
  readonly bodyKeys: readonly (string | undefined)[];
  /** It has a parameter that our pipe reads, and for which it needs the request. */
  readonly isPiped: boolean;
  /** The properties of the request that reach our pipe as they are. Undefined if any may not. */
  readonly parts: readonly string[] | undefined;
  /** What `@JsonResponse` was given. */
  readonly type: RouteType | undefined;
}

const PARTS: Partial<Record<RouteParamtypes, string>> = {
  [RouteParamtypes.BODY]: 'body',
  [RouteParamtypes.QUERY]: 'query',
  [RouteParamtypes.PARAM]: 'params',
};

/**
 * Writes the mapped instances in a handler's result by their class. Named as a class, it takes the
 * options of `ClasswireModule`.
 */
export class ClasswireInterceptor implements NestInterceptor<unknown, unknown> {
  private readonly application?: ApplicationConfig;
  private readonly setup: Setup;
  private readonly plans = new WeakMap<object, Map<unknown, Plan>>();

  static {
    const arranger = (chain: NestInterceptor[], writer: ClasswireInterceptor): unknown =>
      arrange(chain, writer, (context) => writer.deliveryFor(context));
    for (const it of [this.prototype, this.prototype.intercept]) Reflect.set(it, ARRANGE, arranger);
  }

  constructor(options?: ClasswireOptions) {
    this.setup = setupOf(options);
    watchCalls();
    watchChains();
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    if (context.getType<string>() === 'graphql') return next.handle();
    const request = context.getArgByIndex(0);
    const { bodyKeys, isPiped, parts } = this.planFor(context);
    // A message's payload may be a scalar.
    const results =
      isPiped && Object(request) === request
        ? handleAs(request, context.getType() === 'http' ? parts : undefined, next)
        : next.handle();
    if (context.getType() === 'http' && bodyKeys.length) noteRequest(request, bodyKeys);
    // A subclass or another interceptor has called this one, so it cannot see what else is around it.
    const delivery = isArranged(context, this) ? undefined : this.deliveryFor(context);
    if (!delivery) return results;
    const isFirst = this instanceof DeclaredTypeInterceptor;
    return results.pipe(map((it) => delivery.finish(delivery.fromStandIns(it), isFirst, false)));
  }

  /** @internal */
  deliveryFor(context: ExecutionContext): Delivery | undefined {
    // Resolvers need the instances, and a GraphQL schema lists its fields itself.
    if (context.getType<string>() === 'graphql') return undefined;
    const plan = this.planFor(context);
    const outlet = context.getType() === 'http' ? plan.outlet : 'message';
    if (outlet === 'none') return undefined;
    const watch = (result: unknown): void => watchResult(this.application, context, result);
    return new Delivery(this.setup, context, outlet, plan.type, watch);
  }

  /** By controller too, since subclasses share the handlers that they inherit. */
  private planFor(context: ExecutionContext): Plan {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    let plans = this.plans.get(controller);
    if (!plans) this.plans.set(controller, (plans = new Map()));
    let plan = plans.get(handler);
    if (!plan) plans.set(handler, (plan = this.plan(routeOf(controller, handler))));
    return plan;
  }

  private plan(route: Route): Plan {
    const piped = parametersOf(route).filter(
      (it) => isMappedClass(it.metatype, this.setup.engine.settings) && !bodyTypeIn(it.data),
    );
    const parts = piped.flatMap((it) => (it.data ? [] : (PARTS[it.source] ?? [])));
    return {
      outlet: outletOf(route),
      bodyKeys: parametersOf(route)
        .filter((it) => it.source === RouteParamtypes.BODY)
        .map((it) => it.data as string | undefined),
      isPiped: piped.length > 0,
      parts: parts.length === piped.length && this.leadsToPipe(route) ? parts : undefined,
      type: Reflect.getMetadata(RESPONSE_TYPE, route.handler),
    };
  }

  /** Whether no other interceptor or pipe comes between this one and our pipe. */
  private leadsToPipe(route: Route): boolean {
    if (!(this.application?.getGlobalPipes()[0] instanceof ClasswirePipe)) return false;
    const chain = this.chainOf(route);
    const isHarmless = (it: unknown): boolean =>
      it instanceof ClasswireInterceptor || it === DeclaredTypeInterceptor;
    const place = chain.indexOf(this);
    return chain.slice(place + 1).every(isHarmless);
  }

  /** One made with `new` cannot see the global interceptors, and gets none at all. */
  private chainOf({ controller, handler }: Route): unknown[] {
    if (!this.application) return [];
    return [
      ...this.application.getGlobalInterceptors(),
      ...this.application.getGlobalRequestInterceptors(),
      ...(Reflect.getMetadata(INTERCEPTORS_METADATA, controller) ?? []),
      ...(Reflect.getMetadata(INTERCEPTORS_METADATA, handler) ?? []),
    ];
  }
}

/** The one that `@JsonResponse` adds, so that its route is written without the module too. */
export class DeclaredTypeInterceptor extends ClasswireInterceptor {
  /** Lets any copy of the package recognise the class. */
  static readonly [RESPONSE_TYPE] = true;
}

injectSetup(ClasswireInterceptor);
injectSetup(DeclaredTypeInterceptor);
