import { optionsOf } from '../../declarations/class-options';
import { noteModelled, registry } from '../../declarations/registry';
import { isClass, isDeclared, lineage, originOf } from '../../declarations/store';
import { t } from '../../declarations/t';
import type { Constructor } from '../../declarations/type';
import { BUILTIN_TYPES } from './builtin-types';
import { arrayOf, mapOf, recordOf, setOf, wrap } from './containers';
import { type Scope, shape } from '../resolving/scope';
import type { AnyModel, CustomModel, TypeModel } from '../type-model';
import { JSON_KINDS, type Plain, builtinTag, isPlain } from '../values';
import { isRelation } from '../relations';

function hasToJson(value: unknown): boolean {
  return typeof (value as Plain).toJSON === 'function';
}

function hasConverter(type: Constructor, { converters }: Scope['settings']): boolean {
  return converters.some(([it]) => it === type);
}

/** The nearest class, from this one upwards, that has a converter or a declaration. */
function mappedClassOf(type: Constructor, settings: Scope['settings']): Constructor | undefined {
  return lineage(type)
    .reverse()
    .find((level) => isDeclared(level) || hasConverter(level, settings));
}

/** `resolve` gives complete models, since values turn up while a call is under way. */
export function anyModel(scope: Scope, resolve: (type: unknown) => TypeModel): AnyModel {
  const any: AnyModel = {
    ...shape(scope, 'any', 'a value that can be written', ...JSON_KINDS),
    typeOf,
    lentTo,
    get wrapper() {
      return viaToJson;
    },
  };
  const byPrototype = new WeakMap<object, TypeModel>();
  const record = recordOf(scope, wrap('optional', any));
  const viaToJson: TypeModel = {
    kind: 'custom',
    inner: any,
    read: (wire) => wire,
    write: (value) => (value as Date).toJSON(),
  };
  const lent = new WeakMap<Constructor, CustomModel | null>();
  let maps: TypeModel[] | undefined;

  function typeOf(value: unknown): TypeModel | undefined {
    if (value == null) return value === null ? resolve(t.null()) : undefined;
    const prototype: object | null = Object.getPrototypeOf(value);
    const known = prototype && byPrototype.get(prototype);
    if (known) return known;
    if (isPlain(value)) return hasToJson(value) ? viaToJson : record;
    const type = classType(prototype?.constructor as Constructor, value);
    if (type) noteModelled(prototype?.constructor as Constructor);
    if (type) byPrototype.set(prototype as object, type);
    else if (builtinTag(value) === 'Map') return mapType(value as Map<unknown, unknown>);
    return type;
  }

  function lentTo(value: object): CustomModel | undefined {
    if (!registry.converterOf || isPlain(value)) return undefined;
    const type: unknown = Object.getPrototypeOf(value).constructor;
    if (!isClass(type)) return undefined;
    if (!lent.has(type)) {
      const isLent = registry.converterOf(type, scope.settings);
      lent.set(type, isLent ? (resolve(type) as CustomModel) : null);
    }
    return lent.get(type) ?? undefined;
  }

  function classType(type: Constructor, value: unknown): TypeModel | undefined {
    const mapped = mappedClassOf(type, scope.settings);
    // Where all fields count, a subclass needs no decorator to have members of its own.
    if (mapped) {
      const allFields = (optionsOf(type).fields ?? scope.settings.fields) === 'all';
      return resolve(allFields && !hasConverter(mapped, scope.settings) ? type : mapped);
    }
    const origin = type && originOf(type);
    if (origin) return resolve(origin);
    const tag = builtinTag(value);
    if (tag in BUILTIN_TYPES) return resolve(BUILTIN_TYPES[tag]);
    if (tag === 'Array') return arrayOf(scope, any);
    if (tag === 'Set') return setOf(scope, any);
    if (hasToJson(value) || isRelation(value)) return viaToJson;
    return tag === 'Object' && scope.settings.fields === 'all' ? resolve(type) : undefined;
  }

  function mapType(map: Map<unknown, unknown>): TypeModel {
    maps ??= [resolve(t.string()), resolve(t.number()), any].map((key) => mapOf(scope, key, any));
    const [byText, byNumber, asPairs] = maps;
    const keys = [...map.keys()];
    if (keys.every((key) => typeof key === 'string')) return byText;
    return keys.every((key) => typeof key === 'number') ? byNumber : asPairs;
  }

  return any;
}
