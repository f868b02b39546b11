import { undefinedClass } from '../../errors/errors';
import { synchronous } from '../../errors/promises';
import { type Rule, aFunction, aString, checkOptions, strings } from '../../model/check-options';
import { type CallOptions, refuseBothViews } from '../../serializer/call-options';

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
  /** In place of `view`: several, or a function that picks them for each request. */
  views?: readonly string[] | ((request: Request) => readonly string[] | undefined);
}

/** The metadata key under which `@JsonResponse` leaves its type on a handler. */
export const RESPONSE_TYPE = Symbol.for('classwire.nest.response');

function orFunction([expected, test]: Rule): Rule {
  return [`${expected} or a function`, (it) => test(it) || aFunction[1](it)];
}

const RULES = { view: orFunction(aString), views: orFunction(strings) };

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
  const checked = checkOptions<RouteOptions<never>>(options, RULES, decorator);
  refuseBothViews(checked, decorator);
  return { type, ...checked };
}

export function callFor({ view, views }: RouteType, request: unknown): CallOptions {
  const picked = <T>(pick: (request: never) => T): T =>
    synchronous(pick(request as never), 'A view function');
  return views
    ? { views: typeof views === 'function' ? picked(views) : views, context: request }
    : { view: typeof view === 'function' ? picked(view) : view, context: request };
}
