import { undefinedClass } from '../../errors/errors';
import { synchronous } from '../../errors/promises';
import { type Rule, aFunction, aString, checkOptions } from '../../model/check-options';
import type { CallOptions } from '../../serializer/engine';

/** What a view's function sees of a request, unless its parameter names a type. */
export interface UntypedRequest {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly query: Readonly<Record<string, unknown>>;
  readonly params: Readonly<Record<string, unknown>>;
  readonly [key: string]: unknown;
}

/** Options of `@JsonBody` and `@JsonResponse`. */
export interface RouteOptions<Request = UntypedRequest> {
  /** The view, or a function that picks it for each request. */
  view?: string | ((request: Request) => string | undefined);
}

/** The metadata key under which `@JsonResponse` leaves its type on a handler. */
export const RESPONSE_TYPE = Symbol.for('classwire.nest.response');

const aView: Rule = ['a string or a function', (it) => aString[1](it) || aFunction[1](it)];

/** What `@JsonBody` or `@JsonResponse` was given. */
export interface RouteType extends RouteOptions<never> {
  readonly type: unknown;
}

export function routeType(
  decorator: string,
  type: unknown,
  options?: RouteOptions<never>,
): RouteType {
  // Without this, an undefined class would mean "write whatever comes".
  if (type === undefined) throw undefinedClass(`The type of ${decorator}`, '() => Class');
  return { type, ...checkOptions<RouteOptions<never>>(options, { view: aView }, decorator) };
}

export function callFor({ view }: RouteType, request: unknown): CallOptions {
  return {
    view:
      typeof view === 'function' ? synchronous(view(request as never), 'A view function') : view,
  };
}
