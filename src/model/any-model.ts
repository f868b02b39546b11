import { optionsOf } from '../declarations/class-options';
import { isDeclared, lineage } from '../declarations/store';
import { t } from '../declarations/t';
import type { Constructor } from '../declarations/type';
import { arrayOf, mapOf, recordOf, setOf, wrap } from './composite-types';
import { type Scope, shape } from './scope';
import type { AnyModel, TypeModel } from './type-model';
import { JSON_KINDS, type Plain, builtinTag, isPlain } from './values';

/** The types that need no declaration, by `builtinTag` and by the name of their class. */
export const BUILTIN_TYPES: Readonly<Record<string, unknown>> = {
  __proto__: null,
  String: t.string(),
  Number: t.number(),
  Boolean: t.boolean(),
  Null: t.null(),
  BigInt: t.bigint(),
  Date: t.date(),
  URL: t.url(),
  Uint8Array: t.bytes(),
};

function hasConverter(type: Constructor, { converters }: Scope['settings']): boolean {
  return converters.some(([it]) => it === type);
}

/** The nearest class, from this one upwards, that has a converter or a declaration. */
export function mappedClassOf(
  type: Constructor,
  settings: Scope['settings'],
): Constructor | undefined {
  return lineage(type)
    .reverse()
    .find((level) => isDeclared(level) || hasConverter(level, settings));
}

/** `resolve` gives complete models, since values turn up while a call is under way. */
export function anyModel(scope: Scope, resolve: (type: unknown) => TypeModel): AnyModel {
  const any: AnyModel = {
    ...shape(scope, 'any', 'a value that can be written', ...JSON_KINDS),
    typeOf,
  };
  const byPrototype = new WeakMap<object, TypeModel>();
  const record = recordOf(scope, wrap('optional', any));
  const viaToJson: TypeModel = {
    kind: 'custom',
    inner: any,
    read: (wire) => wire,
    write: (value) => (value as Date).toJSON(),
  };
  let maps: TypeModel[] | undefined;

  function typeOf(value: unknown): TypeModel | undefined {
    if (value == null) return value === null ? resolve(t.null()) : undefined;
    const prototype: object | null = Object.getPrototypeOf(value);
    const known = prototype && byPrototype.get(prototype);
    if (known) return known;
    const hasToJson = typeof (value as Plain).toJSON === 'function';
    if (isPlain(value)) return hasToJson ? viaToJson : record;
    const type = classType(prototype?.constructor as Constructor, builtinTag(value), hasToJson);
    if (type) byPrototype.set(prototype as object, type);
    return (
      type ?? (builtinTag(value) === 'Map' ? mapType(value as Map<unknown, unknown>) : undefined)
    );
  }

  function classType(type: Constructor, tag: string, hasToJson: boolean): TypeModel | undefined {
    const mapped = mappedClassOf(type, scope.settings);
    // Where all fields count, a subclass needs no decorator to have members of its own.
    if (mapped) {
      const allFields = (optionsOf(type).fields ?? scope.settings.fields) === 'all';
      return resolve(allFields && !hasConverter(mapped, scope.settings) ? type : mapped);
    }
    if (tag in BUILTIN_TYPES) return resolve(BUILTIN_TYPES[tag]);
    if (tag === 'Array') return arrayOf(scope, any);
    if (tag === 'Set') return setOf(scope, any);
    if (hasToJson) return viaToJson;
    return tag === 'Object' && scope.settings.fields === 'all' ? resolve(type) : undefined;
  }

  function mapType(map: Map<unknown, unknown>): TypeModel {
    maps ??= [resolve(t.string()), resolve(t.number()), any].map((key) => mapOf(scope, key, any));
    const kinds = new Set([...map.keys()].map((key) => typeof key));
    return maps[
      kinds.size > 1 ? 2 : kinds.has('number') ? 1 : kinds.has('string') || !kinds.size ? 0 : 2
    ];
  }

  return any;
}
