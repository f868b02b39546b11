import { cached } from '../../model/cached';
import type { Settings } from '../../model/settings';
import { type Plain, builtinTag, isObject, isPlain, setKey } from '../../model/values';
import { holdsMappedInstance } from './result-search';
import { ENTER, isWrapper, replaced } from './wrappers';

// An interceptor nearer the handler than ours may use an instance, or copy it. It gets an object that
// serves both: its enumerable keys are the written data, and the class, the methods and the other
// members are the instance's. What is done to it is done to the instance, which is then written.

interface Origin {
  readonly source: Plain;
  /** The stand-in itself, behind its proxy if it has one. */
  readonly holder: Plain;
  /** What each key held when it was last in step with the source. */
  readonly shown: Map<string, unknown>;
}

const origins = new WeakMap<object, Origin>();
const prototypes = new WeakMap<object, object>();

const sourceOf = (it: object): object => origins.get(it)?.source ?? it;

/** Methods and accessors run on the instance, which alone has its `#private` members. */
function prototypeFor(own: object): object {
  return cached(prototypes, own, () => {
    // To a copier it is a literal, so that no leftover decorator or `toJSON` is applied to the data.
    const prototype: object = Object.create(own, {
      constructor: { value: Object, writable: true },
      toJSON: { value: undefined, writable: true },
    });
    for (let link = own; Object.getPrototypeOf(link); link = Object.getPrototypeOf(link)) {
      for (const key of Reflect.ownKeys(link)) {
        if (Object.hasOwn(prototype, key)) continue;
        Object.defineProperty(prototype, key, {
          get(this: object) {
            if (!origins.has(this)) return undefined;
            const source = settled(this) as object;
            const value: unknown = Reflect.get(source, key);
            return typeof value === 'function' ? value.bind(source) : value;
          },
          set(this: object, value: unknown) {
            if (origins.has(this)) Reflect.set(sourceOf(this), key, value);
            else define(this, key, value, true);
          },
        });
      }
    }
    return prototype;
  });
}

function define(target: object, key: PropertyKey, value: unknown, enumerable: boolean): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Whether the stand-in serves whoever expects this value. */
function passesFor(shown: unknown, value: unknown): boolean {
  if (!origins.has(shown as object)) return Object.is(shown, value);
  return !Array.isArray(shown) || shown.every((it, at) => passesFor(it, (value as unknown[])[at]));
}

/**
 * One key cannot hold both a `Map`, a `bigint` or a converted value and its written form. Whoever
 * copies an object lists its keys first, so until then these keys give the instance's own values.
 */
function withOwnValues(holder: Plain, origin: Origin, keys: Set<PropertyKey>): Plain {
  const proxy = new Proxy(holder, {
    get(_, key) {
      if (keys.has(key)) return Reflect.get(origin.source, key);
      // Logging it as JSON is no reason to give them up.
      return key === 'toJSON' && keys.size ? () => holder : Reflect.get(holder, key);
    },
    set(_, key, value) {
      if (keys.delete(key)) origin.shown.delete(key as string);
      return Reflect.set(holder, key, value);
    },
    deleteProperty: (_, key) => (keys.delete(key), Reflect.deleteProperty(holder, key)),
    ownKeys: () => (keys.clear(), Reflect.ownKeys(holder)),
  });
  origins.set(proxy, origin);
  return proxy;
}

/**
 * What to show for `value`, which is written as `data`. Where no object can be both, the data, or with
 * `mayProxy` each in its turn.
 */
export function standIn(value: unknown, data: unknown, mayProxy = false): unknown {
  if (typeof value !== 'object' || value === null) return data;
  if (builtinTag(value) === 'Date') return (value as Date).toJSON() === data ? value : data;
  const source = value as Plain;
  const shown = new Map<string, unknown>();
  if (Array.isArray(value) && Array.isArray(data) && value.length === data.length) {
    const items = data.map((it, index) => standIn(value[index], it, mayProxy));
    items.forEach((it, index) => shown.set(String(index), it));
    origins.set(items, { source, shown, holder: items as unknown as Plain });
    return items;
  }
  if (!isObject(value) || !isPlain(data)) return data;
  const result: Plain = isPlain(source)
    ? {}
    : Object.create(prototypeFor(Object.getPrototypeOf(value)));
  const differing = new Set<PropertyKey>();
  for (const key of Object.keys(data)) {
    const held = mayProxy ? source[key] : Object.getOwnPropertyDescriptor(source, key)?.value;
    shown.set(key, standIn(held, data[key], mayProxy));
    const isMember = mayProxy && key in source && typeof held !== 'function';
    if (isMember && !passesFor(shown.get(key), held)) differing.add(key);
    define(result, key, shown.get(key), true);
  }
  for (const key of Object.keys(source)) {
    if (shown.has(key) || key === 'toJSON') continue;
    shown.set(key, source[key]);
    define(result, key, shown.get(key), false);
  }
  const origin = { source, shown, holder: result };
  origins.set(result, origin);
  return differing.size ? withOwnValues(result, origin, differing) : result;
}

/** For an instance that cannot be written yet. An interceptor may still mend it, but not copy it. */
export function unwrittenStandIn(value: object, error: unknown): unknown {
  if (!isObject(value)) throw error;
  return Object.defineProperty(standIn(value, {}), '$unwritten', {
    enumerable: true,
    get() {
      throw error;
    },
  });
}

/** Passes the changes to a stand-in on to its source, and gives that. Any other value stays. */
function settled(value: unknown): unknown {
  const origin = origins.get(value as object);
  if (!origin) return value;
  const { source, shown, holder: current } = origin;
  if (Array.isArray(value)) {
    // By identity, since an item that has moved may show its written form.
    const held = new Map([...shown].map(([key, it]) => [it, source[key]]));
    const items = value.map((it) =>
      origins.has(it) || !held.has(it) ? settled(it) : held.get(it),
    );
    if (value.length === shown.size && value.every((it, at) => it === shown.get(String(at)))) {
      return source;
    }
    shown.clear();
    value.forEach((it, at) => shown.set(String(at), it));
    return Object.assign(source, items, { length: items.length });
  }
  for (const key of new Set([...shown.keys(), ...Object.keys(current)])) {
    const field = Object.getOwnPropertyDescriptor(current, key);
    if (!field) {
      delete source[key];
      shown.delete(key);
    } else if (!field.get) {
      const held = settled(field.value);
      if (shown.has(key) && Object.is(shown.get(key), field.value)) continue;
      setKey(source, key, held);
      shown.set(key, field.value);
    }
  }
  return source;
}

/** The result of an interceptor, with the instances back in place of their stand-ins. */
export function withSources(root: unknown, settings: Settings): unknown {
  return replaced(root, settings, (value) => {
    if (!origins.has(value as object)) return ENTER;
    const source = settled(value);
    if (Array.isArray(value)) return ENTER;
    if (!isWrapper(source, settings) && holdsMappedInstance(source, settings)) return source;
    // A row was cut down by the type of the member that held it, which is no longer around it.
    return withSources({ ...(value as Plain) }, settings);
  });
}
