import { Inject, Optional, type Type } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { DefinitionError } from '../errors/errors';
import { aBoolean, aFunction, checkOptions } from '../model/check-options';
import type { Engine } from '../serializer/engine';
import { Serializer, engineOf } from '../serializer/serializer';
import type { ClasswireOptions } from './options';

/** What one set of options makes. The module, its pipe and its interceptor share it. */
export interface Setup extends Pick<
  ClasswireOptions,
  'exceptionFactory' | 'validate' | 'onResponseIssues'
> {
  readonly serializer: Serializer;
  readonly engine: Engine;
  /** For query strings, paths and forms, where every value is text. */
  readonly coercing: Engine;
}

/** The injection token of the module's options. */
export const OPTIONS = Symbol.for('classwire.nest.options');

const DEFAULTS: ClasswireOptions = {};
const setups = new WeakMap<ClasswireOptions, Setup>();

const served = new WeakSet<object>();

/** Whether these are the settings of a module, a pipe or an interceptor. */
export function isServed(settings: object): boolean {
  return served.has(settings);
}

export function setupOf(options = DEFAULTS): Setup {
  const known = setups.get(options);
  if (known) return known;
  if (typeof options !== 'object' || options === null || 'deserialize' in options) {
    throw new DefinitionError('classwire/nest takes an object of settings');
  }
  const { exceptionFactory, validate, onResponseIssues, strict, ...settings } = options;
  checkOptions({ strict }, { strict: aBoolean }, 'classwire/nest');
  const hooks = { exceptionFactory, validate, onResponseIssues };
  checkOptions(
    hooks,
    { exceptionFactory: aFunction, validate: aFunction, onResponseIssues: aFunction },
    'classwire/nest',
  );
  const serializer = new Serializer(settings);
  const coercing = engineOf(serializer.with({ coerce: true }));
  const setup = { ...hooks, serializer, engine: engineOf(serializer), coercing };
  setups.set(options, setup);
  served.add(setup.engine.settings).add(coercing.settings);
  return setup;
}

/** Has Nest pass the module's options, if there are any, and set `application`. */
export function injectSetup(type: Type): void {
  Inject(OPTIONS)(type, undefined, 0);
  Optional()(type, undefined, 0);
  Inject(ApplicationConfig)(type.prototype, 'application');
}
