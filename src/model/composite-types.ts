import { type LengthOptions, t } from '../declarations/t';
import type { Constructor } from '../declarations/type';
import { DefinitionError } from '../errors/errors';
import { aCount, aFunction, aString, check, checkOptions } from './check-options';
import { checkUnion } from './check-union';
import { plainObjectModel } from './object-model';
import { checkBounds } from './scalar-types';
import { type Builder, type Scope, shape } from './scope';
import { unwrap } from './traits';
import type {
  ArrayModel,
  CustomModel,
  JsonModel,
  MapModel,
  RecordModel,
  SetModel,
  TupleModel,
  TypeModel,
  WrapperModel,
} from './type-model';
import { JSON_KINDS } from './values';

const derived = new WeakMap<TypeModel, Partial<Record<string, TypeModel>>>();

/** One model for each kind and child, so that `[Item]` written at a call site is compiled once. */
function interned<M extends TypeModel>(child: TypeModel, model: M): M {
  const siblings = derived.get(child) ?? {};
  derived.set(child, siblings);
  return (siblings[model.kind] ??= model) as M;
}

export function arrayOf(scope: Scope, item: TypeModel, options?: LengthOptions): ArrayModel {
  const model = { ...shape(scope, 'array', 'an array', 'array'), item, ...options };
  return options ? model : interned(item, model);
}

export function setOf(scope: Scope, item: TypeModel): SetModel {
  return interned(item, {
    ...shape(scope, 'set', 'an array', 'array'),
    list: arrayOf(scope, item),
  });
}

export function recordOf(scope: Scope, value: TypeModel): RecordModel {
  return interned(value, { ...shape(scope, 'record', 'an object', 'object'), value });
}

function tupleOf(scope: Scope, items: TypeModel[]): TupleModel {
  return { ...shape(scope, 'tuple', `an array of ${items.length}`, 'array'), items };
}

/** Whether each value has one text, from which it can be told again. */
function canBeKey(key: TypeModel): boolean {
  if (key.kind === 'lazy' && !key.inner) return false;
  if (key.kind === 'lazy' || key.kind === 'refine') return canBeKey(key.inner);
  if (key.kind === 'date') return key.keepsText;
  if (key.kind === 'literal') return /^(string|number)$/.test(key.wire.join());
  return /^(string|number|enum)$/.test(key.kind);
}

export function mapOf(scope: Scope, key: TypeModel, value: TypeModel): MapModel {
  if (!canBeKey(key)) {
    const pairs = arrayOf(scope, tupleOf(scope, [key, value]));
    return { ...shape(scope, 'map', 'an array of [key, value] pairs', 'array'), key, value, pairs };
  }
  const base = unwrap(key);
  // The full form is an object, which no key can be.
  const named = base.kind === 'enum' && base.format === 'full';
  const keyType = named
    ? scope.resolve(t.enum(Object.fromEntries(base.cases), 'name', { fallback: base.fallback }))
    : key;
  return { ...shape(scope, 'map', 'an object', 'object'), key: keyType, value };
}

export function wrap<Kind extends 'nullable' | 'optional'>(
  kind: Kind,
  inner: TypeModel,
): TypeModel {
  return interned(inner, { kind, inner } as WrapperModel<'nullable'>);
}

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
      { minItems: aCount, maxItems: aCount },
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
    scope.finally(() => checkUnion(branches));
    return { kind: 'union', branches, coerce: scope.settings.coerce };
  },
  json,
  custom,
  refine: (scope, inner, test, message) => ({
    kind: 'refine',
    inner: scope.resolve(inner),
    test: check(test, aFunction, 'The test of t.refine'),
    message: check(message, aString, 'The message of t.refine'),
  }),
  param: (scope, index) =>
    scope.typeArguments[check<number>(index, aCount, 'The index of t.param')] ?? scope.any,
  generic: (scope, type, ...args) => scope.slot(type as Constructor, args.map(scope.resolve)),
} satisfies Record<string, Builder>;
