import { type LengthOptions, t } from '../../declarations/t';
import { cached } from '../cached';
import { type Scope, shape } from '../resolving/scope';
import { listedValues } from '../traits';
import type {
  ArrayModel,
  MapModel,
  RecordModel,
  SetModel,
  TupleModel,
  TypeModel,
} from '../type-model';

const derived = new WeakMap<TypeModel, Partial<Record<string, TypeModel>>>();

/** One model for each kind and child, so that `[Item]` written at a call site is compiled once. */
function interned<M extends TypeModel>(child: TypeModel, model: M): M {
  const siblings = cached(derived, child, () => ({}));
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

export function tupleOf(scope: Scope, items: TypeModel[]): TupleModel {
  return { ...shape(scope, 'tuple', `an array of ${items.length}`, 'array'), items };
}

/** Whether each value has one text, from which it can be told again. */
function canBeKey(key: TypeModel): boolean {
  if (key.kind === 'lazy' && !key.inner) return false;
  if (key.kind === 'lazy' || key.kind === 'refine' || key.kind === 'preprocess') {
    return canBeKey(key.inner);
  }
  if (key.kind === 'date') return key.keepsText;
  if (key.kind === 'enum') {
    const values = new Set(listedValues(key));
    return new Set([...values].map(String)).size === values.size;
  }
  // A literal counts as the one kind that its values have.
  const kind = key.kind === 'literal' ? key.wire.join() : key.kind;
  return kind === 'string' || kind === 'number';
}

/** Interned too, or two maps in an initial value would count as items of different types. */
const maps = new WeakMap<TypeModel, WeakMap<TypeModel, MapModel>>();

export function mapOf(scope: Scope, key: TypeModel, value: TypeModel): MapModel {
  return cached(
    cached(maps, key, () => new WeakMap()),
    value,
    () => newMap(scope, key, value),
  );
}

function newMap(scope: Scope, key: TypeModel, value: TypeModel): MapModel {
  if (!canBeKey(key)) {
    const pairs = arrayOf(scope, tupleOf(scope, [key, value]));
    return { ...shape(scope, 'map', 'an array of [key, value] pairs', 'array'), key, value, pairs };
  }
  return { ...shape(scope, 'map', 'an object', 'object'), key: asKey(scope, key), value };
}

/** The full form of an enum is an object, which no key can be, so its name stands in. */
function asKey(scope: Scope, key: TypeModel): TypeModel {
  if ('inner' in key) return { ...key, inner: asKey(scope, key.inner) };
  if (key.kind !== 'enum' || key.format !== 'full') return key;
  return scope.resolve(t.enum(Object.fromEntries(key.cases), 'name', { fallback: key.fallback }));
}

export function wrap(kind: 'nullable' | 'optional', inner: TypeModel): TypeModel {
  return interned(inner, { kind, inner });
}
