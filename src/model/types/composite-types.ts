import type { LengthOptions } from '../../declarations/t';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import { aBoolean, aCount, aFunction, aMessage, check, checkOptions } from '../check-options';
import { checkUnion } from '../unions/check-union';
import { arrayOf, mapOf, recordOf, setOf, tupleOf, wrap } from './containers';
import { plainObjectModel } from '../classes/object-model';
import { checkBounds } from './scalar-types';
import { type Builder, type Scope, shape } from '../resolving/scope';
import type { CustomModel, JsonModel } from '../type-model';
import { JSON_KINDS } from '../values';

function json(scope: Scope): JsonModel {
  const model = shape(scope, 'json', 'a JSON value', ...JSON_KINDS) as unknown as JsonModel;
  return Object.assign(model, { list: arrayOf(scope, model), record: recordOf(scope, model) });
}

function custom(scope: Scope, wire: unknown, converter: unknown): CustomModel {
  const { read, write } = (converter ?? {}) as CustomModel;
  check(read, aFunction, 'The read of t.custom');
  check(write, aFunction, 'The write of t.custom');
  return {
    kind: 'custom',
    inner: scope.resolve(wire),
    read: read.bind(converter),
    write: write.bind(converter),
  };
}

export const compositeTypes = {
  array: (scope, item, given) => {
    const options = checkOptions<LengthOptions>(
      given,
      { minItems: aCount, maxItems: aCount, unique: aBoolean, message: aMessage },
      't.array',
    );
    checkBounds(options.minItems, options.maxItems);
    return arrayOf(scope, scope.resolve(item), given ? options : undefined);
  },
  set: (scope, item) => setOf(scope, scope.resolve(item)),
  tuple: (scope, ...items) => tupleOf(scope, items.map(scope.resolve)),
  record: (scope, value) => recordOf(scope, scope.resolve(value)),
  map: (scope, key, value) => mapOf(scope, scope.resolve(key), scope.resolve(value)),
  object: plainObjectModel,
  nullable: (scope, inner) => wrap('nullable', scope.resolve(inner)),
  optional: (scope, inner) => wrap('optional', scope.resolve(inner)),
  union: (scope, ...types) => {
    if (!types.length) throw new DefinitionError('t.union needs a branch');
    const branches = types
      .map(scope.resolve)
      .flatMap((it) => (it.kind === 'union' ? it.branches : it));
    scope.deferred.finally(() => checkUnion(branches));
    return { kind: 'union', branches, coerce: scope.settings.coerce };
  },
  json,
  unknown: (scope) => Object.assign(json(scope), { any: scope.any }),
  custom,
  refine: (scope, inner, test, message) => ({
    kind: 'refine',
    inner: scope.resolve(inner),
    test: check(test, aFunction, 'The test of t.refine'),
    message: check(message, aMessage, 'The message of t.refine'),
  }),
  preprocess: (scope, prepare, inner) => ({
    kind: 'preprocess',
    prepare: check(prepare, aFunction, 'The first argument of t.preprocess'),
    inner: scope.resolve(inner),
  }),
  param: (scope, index) =>
    scope.typeArguments[check<number>(index, aCount, 'The index of t.param')] ?? scope.any,
  generic: (scope, type, ...args) => scope.slot(type as Constructor, args.map(scope.resolve)),
} satisfies Record<string, Builder>;
