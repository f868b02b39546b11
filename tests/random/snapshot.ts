import { hiddenValues, peek, specOf } from './instances';

type Entry = [unknown, unknown];

function scalar(value: unknown) {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : typeof value === 'function' ? 'a function' : String(value);
}

/** The content of the built-in classes that hold no other values. */
function builtin(value: object) {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Date') return `Date ${(value as Date).getTime()}`;
  return /^(URL|Uint8Array|String|Temporal\..*)$/.test(tag) ? `${tag} ${value}` : undefined;
}

function prototypeName(value: object) {
  const prototype = Object.getPrototypeOf(value);
  if (!prototype) return 'no prototype';
  return Object.hasOwn(prototype, 'constructor') ? prototype.constructor.name : 'a stray prototype';
}

/** Every trace of a value: prototypes, key order, `undefined`, hidden members and shared objects. */
export function exactSnapshot(root: unknown): unknown {
  const seen = new Map<object, number>();
  const visit = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return scalar(value);
    if (seen.has(value)) return `object ${seen.get(value)} again`;
    seen.set(value, seen.size);
    const inside = value instanceof Map || value instanceof Set ? value : hiddenValues.get(value);
    const keys = Reflect.ownKeys(value) as string[];
    return (
      builtin(value) ?? [
        prototypeName(value) + (Object.isFrozen(value) ? ', frozen' : ''),
        ...keys.map((key) => [key, visit(peek(value, key))]),
        ...[...(inside?.entries() ?? [])].map((entry) => entry.map(visit)),
      ]
    );
  };
  return visit(root);
}

/**
 * What law 1 promises to keep: the classes, and the values of members that are mapped both ways.
 * With `identities`, also which instances are the same.
 */
export function lawfulSnapshot(root: unknown, identities: boolean): unknown {
  const seen = new Map<object, number>();
  const entries = (all: Entry[]) =>
    all
      .filter(([, value]) => value !== undefined)
      .map(([key, value]): Entry => [JSON.stringify(visit(key)), value])
      .sort(([a], [b]) => ((a as string) < (b as string) ? -1 : 1))
      .map(([key, value]) => [key, visit(value)]);
  const visit = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return scalar(value === 0 ? 0 : value);
    const spec = specOf(value);
    if (spec) {
      if (identities && seen.has(value)) return `instance ${seen.get(value)} again`;
      seen.set(value, seen.size);
      const members = spec.members.filter((it) => it.returns);
      return [spec.name, ...entries(members.map(({ name }) => [name, peek(value, name)]))];
    }
    if (Array.isArray(value) || value instanceof Set)
      return [prototypeName(value), ...[...value].map(visit)];
    const content = value instanceof Map ? [...value] : Object.entries(value);
    return builtin(value) ?? [prototypeName(value), ...entries(content)];
  };
  return visit(root);
}
