import { Inject, Optional, type Type } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { DefinitionError, UnresolvableClassError } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { type Rule, aFunction, aString, checkOptions } from '../model/check-options';
import type { SerializerSettings } from '../model/settings';
import type { CallOptions } from '../serializer/engine';
import { Serializer } from '../serializer/serializer';

/** A rule that an instance breaks. class-validator's `ValidationError` has this shape. */
export interface Violation {
  /** The member's name in the class, or an index. Without it, the fault is the whole instance's. */
  readonly property?: string;
  /** A message for each broken rule, by the rule's name. */
  readonly constraints?: Readonly<Record<string, string>>;
  /** The violations inside the member's value. */
  readonly children?: readonly Violation[];
}

/** The serializer's settings, and two hooks for reading requests. */
export interface ClasswireOptions extends SerializerSettings {
  /** Makes what is thrown for bad input, in place of the `BadRequestException`. */
  exceptionFactory?: (issues: readonly Issue[]) => unknown;
  /** Checks each outermost instance that was read. A violation makes the request bad input. */
  validate?: (
    instance: object,
  ) => readonly Violation[] | void | Promise<readonly Violation[] | void>;
}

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

/** What one set of options makes. The module, its pipe and its interceptor share it. */
export interface Setup extends Pick<ClasswireOptions, 'exceptionFactory' | 'validate'> {
  readonly serializer: Serializer;
  /** For query strings, paths and forms, where every value is text. */
  readonly coercing: Serializer;
}

/** The injection token of the module's options. */
export const OPTIONS = Symbol.for('classwire.nest.options');

const DEFAULTS: ClasswireOptions = {};
const setups = new WeakMap<ClasswireOptions, Setup>();

export function setupOf(options = DEFAULTS): Setup {
  const known = setups.get(options);
  if (known) return known;
  if (typeof options !== 'object' || options === null || 'deserialize' in options) {
    throw new DefinitionError('classwire/nest takes an object of settings');
  }
  const { exceptionFactory, validate, ...settings } = options;
  const hooks = { exceptionFactory, validate };
  checkOptions(hooks, { exceptionFactory: aFunction, validate: aFunction }, 'classwire/nest');
  const serializer = new Serializer(settings);
  const setup = { ...hooks, serializer, coercing: serializer.with({ coerce: true }) };
  setups.set(options, setup);
  return setup;
}

/** Has Nest pass the module's options, if there are any, and set `application`. */
export function injectSetup(type: Type): void {
  Inject(OPTIONS)(type, undefined, 0);
  Optional()(type, undefined, 0);
  Inject(ApplicationConfig)(type.prototype, 'application');
}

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
  if (type === undefined) {
    throw new UnresolvableClassError(
      `The type of ${decorator} is undefined: is an import circular? Use () => Class`,
    );
  }
  return { type, ...checkOptions<RouteOptions<never>>(options, { view: aView }, decorator) };
}

export function callFor({ view }: RouteType, request: unknown): CallOptions {
  return { view: typeof view === 'function' ? view(request as never) : view };
}
