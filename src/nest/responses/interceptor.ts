import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { ApplicationConfig } from '@nestjs/core';
import { type Observable, map } from 'rxjs';
import { inContext } from '../../serializer/call-context';
import type { Engine } from '../../serializer/engine';
import { noteRequest } from '../requests/body';
import { entering } from '../requests/entry';
import { ClasswirePipe } from '../requests/pipe';
import { bodyTypeIn } from '../requests/json-body';
import { handleAs } from '../requests/current-request';
import { isMappedClass } from '../mapped';
import { type Write, toEvent, toMessage } from './messages';
import type { ClasswireOptions } from '../options';
import { isOurs, toBody, toData } from './results';
import { RESPONSE_TYPE, type RouteType, callFor } from '../routes/route-type';
import { type Route, methodsOf, outletOf, parametersOf } from '../routes/routes';
import { injectSetup, setupOf } from '../setup';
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
  /** No interceptor but ours will see what this one returns. */
  readonly isOutermost: boolean;
}

/** The engine of the last `ClasswireInterceptor` that a call passed, for its `@JsonResponse`. */
const ENGINE = Symbol('engine');

const PARTS: Partial<Record<RouteParamtypes, string>> = {
  [RouteParamtypes.BODY]: 'body',
  [RouteParamtypes.QUERY]: 'query',
  [RouteParamtypes.PARAM]: 'params',
};

type Context = ExecutionContext & { [ENGINE]?: Engine };

/**
 * Writes the mapped instances in a handler's result by their class. Named as a class, it takes the
 * options of `ClasswireModule`.
 */
export class ClasswireInterceptor implements NestInterceptor<unknown, unknown> {
  private readonly application?: ApplicationConfig;
  private readonly engine: Engine;
  private readonly plans = new WeakMap<object, Map<unknown, Plan>>();

  constructor(options?: ClasswireOptions) {
    this.engine = setupOf(options).engine;
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    next = entering(this, context, next, this.engine.settings, this.application);
    // Resolvers need the instances, and a GraphQL schema lists its fields itself.
    if (context.getType<string>() === 'graphql') return next.handle();
    const declared: RouteType | undefined =
      this instanceof DeclaredTypeInterceptor
        ? Reflect.getMetadata(RESPONSE_TYPE, context.getHandler())
        : undefined;
    const engine = (declared && (context as Context)[ENGINE]) ?? this.engine;
    (context as Context)[ENGINE] = engine;
    const request = context.getArgByIndex(0);

    const write: Write = (value, convert) => {
      watchResult(this.application, context, value);
      const root = declared && engine.root(declared.type, callFor(declared, request));
      return inContext(request, () =>
        isOurs(value, root, engine)
          ? convert(root ?? engine.rootForWriting(undefined), value)
          : value,
      );
    };
    const { outlet, bodyKeys, isPiped, parts, isOutermost } = this.planFor(context);
    // A message's payload may be a scalar.
    const results =
      isPiped && Object(request) === request
        ? handleAs(request, context.getType() === 'http' ? parts : undefined, next)
        : next.handle();
    if (context.getType() !== 'http') {
      return results.pipe(map((result) => toMessage(engine, write, result, context)));
    }

    if (bodyKeys.length) noteRequest(request, bodyKeys);
    if (outlet === 'none') return results;
    if (outlet === 'events') {
      return results.pipe(map((event) => toEvent(engine, write, event)));
    }
    const response = context.getArgByIndex(1);
    const convert = isOutermost ? toBody : toData;
    return results.pipe(
      map((result) => write(result, (root, value) => convert(engine, root, value, response))),
    );
  }

  /** By controller too, since subclasses share the handlers that they inherit. */
  private planFor(context: ExecutionContext): Plan {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    let plans = this.plans.get(controller);
    if (!plans) this.plans.set(controller, (plans = new Map()));
    let plan = plans.get(handler);
    if (!plan) {
      const route = methodsOf(controller).find((it) => it.handler === handler);
      plans.set(handler, (plan = this.plan(route ?? { controller, handler, name: handler.name })));
    }
    return plan;
  }

  private plan(route: Route): Plan {
    const piped = parametersOf(route).filter(
      (it) => isMappedClass(it.metatype, this.engine.settings) && !bodyTypeIn(it.data),
    );
    const parts = piped.flatMap((it) => (it.data ? [] : (PARTS[it.source] ?? [])));
    return {
      outlet: outletOf(route),
      bodyKeys: parametersOf(route)
        .filter((it) => it.source === RouteParamtypes.BODY)
        .map((it) => it.data as string | undefined),
      isPiped: piped.length > 0,
      parts: parts.length === piped.length && this.leadsToPipe(route) ? parts : undefined,
      isOutermost: this.isOutermost(route),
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

  private isOutermost(route: Route): boolean {
    const chain = this.chainOf(route);
    const place = Math.max(chain.lastIndexOf(this), chain.lastIndexOf(this.constructor));
    const isOneOfOurs = (it: unknown): boolean =>
      it === ClasswireInterceptor || (it as object).constructor === ClasswireInterceptor;
    return place >= 0 && chain.slice(0, place).every(isOneOfOurs);
  }
}

/** The one that `@JsonResponse` puts next to the handler, so that no wrapper comes between them. */
export class DeclaredTypeInterceptor extends ClasswireInterceptor {
  /** Lets the module of any copy of the package recognise the class. */
  static readonly [RESPONSE_TYPE] = true;
}

injectSetup(ClasswireInterceptor);
injectSetup(DeclaredTypeInterceptor);
