import { TypeMismatchError } from '../../errors/errors';
import { type Segment, createIssue } from '../../errors/issue';
import { worded } from '../../errors/wording';
import type { Settings } from '../../model/settings';
import type { TypeModel } from '../../model/type-model';
import { type Plain, getKey, isIndexKey, isPlain } from '../../model/values';
import { isList, objectsAmong, reservesKey, shapesAtIndex, shapesAtKey, shapesOf } from './places';

// Parsers differ in what they make of `price[min]=5`. Express's simple one and Fastify's keep the key
// whole. The extended one nests five levels, leaves `[f][g]` as a key below them, and makes an object
// of a long list. All of these are brought to the nesting that the type expects.

/** As many levels as Express allows in a form. */
const MOST_BRACKETS = 32;

const STEPS = /^[^[\]]*(?:\[[^[\]]*\])+$/;

export function refuse(settings: Settings, at: readonly Segment[], message: string): never {
  throw new TypeMismatchError([
    worded(createIssue([...at], 'value', message), [settings.messages]),
  ]);
}

/** Without a prototype, so that no key reaches one. */
function emptyObject(): Plain {
  return Object.create(null);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

/** The text of a query or a form, with its brackets turned into lists and objects. */
export function nested(type: TypeModel, value: unknown, settings: Settings, key?: string): unknown {
  const isInside = (at: readonly Segment[]): boolean => at.length > 0 || !!key;
  const fail = (at: readonly Segment[], message: string): never => refuse(settings, at, message);

  function nest(shapes: readonly TypeModel[], value: unknown, at: readonly Segment[]): unknown {
    // Reading refuses what is deeper.
    if (typeof value !== 'object' || !shapes.length || at.length > settings.maxDepth) return value;
    if (Array.isArray(value)) {
      return value.map((it, index) =>
        typeof it === 'object' ? nest(shapesAtIndex(shapes, index), it, [...at, index]) : it,
      );
    }
    if (!isPlain(value)) return value;
    // Under `coerce`, one object stands for a list of one.
    const around = [...shapes, ...shapesAtIndex(shapes, 0)];
    const object = withoutBrackets(around, value, at);
    const keys = Object.keys(object);
    const takesList = shapes.some((it) => isList(it) || (it.kind === 'map' && it.pairs));
    if ('' in object && (takesList || isJson(shapes))) {
      if (keys.length > 1) fail(at, 'expected [] on all items of the list or on none');
      if (isPlain(object[''])) {
        fail(at, 'expected an index: [] does not tell which item a key is of');
      }
      return nest(shapes, listOf(object['']), at);
    }
    const counts = keys.every((it, index) => it === String(index));
    if (keys.length && (takesList ? keys.every(isIndexKey) : counts && isJson(shapes))) {
      return nest(shapes, Object.values(object), at);
    }
    if (objectsAmong(around).length && keys.some((it) => isItem(around, it)) && isInside(at)) {
      fail(at, 'expected the keys of an object, got the items of a list');
    }
    for (const key of keys) {
      if (typeof object[key] !== 'object') continue;
      object[key] = nest(shapesAtKey(around, key) ?? [], object[key], [...at, key]);
    }
    return object;
  }

  /** Takes one level off each key: `a[b][c]` becomes `[b][c]` inside `a`. */
  function withoutBrackets(
    shapes: readonly TypeModel[],
    sent: Plain,
    at: readonly Segment[],
  ): Plain {
    const object = emptyObject();
    const groups = new Map<string, Plain>();
    for (const key of Object.keys(sent)) {
      const [head, rest] = split(key, isInside(at));
      const isInner = isInside(at) && key.startsWith('[');
      const isDeclared = objectsAmong(shapes).some((it) => reservesKey(it, key));
      if (head === key || isDeclared || !(isInner || shapesAtKey(shapes, head))) {
        if (key in object) fail([...at, key], TWICE);
        object[key] = sent[key];
        continue;
      }
      if (!STEPS.test(key)) fail([...at, key], 'expected pairs of brackets, as in a[b][c]');
      if (key.split('[', MOST_BRACKETS + 2).length > MOST_BRACKETS + 1) {
        fail([...at, head], `expected at most ${MOST_BRACKETS} pairs of brackets in a key`);
      }
      if (rest) {
        if (!groups.has(head)) groups.set(head, emptyObject());
        (groups.get(head) as Plain)[rest] = sent[key];
      } else {
        if (head in object) fail([...at, head], TWICE);
        object[head] = sent[key];
      }
    }
    for (const [head, group] of groups) {
      if (head in object && isPlain(object[head])) {
        Object.assign(group, object[head]);
      } else if (head in object) {
        // `tag=a&tag[]=b` is one list.
        if (!('[]' in group)) fail([...at, head], TWICE);
        group['[]'] = [...listOf(object[head]), ...listOf(group['[]'])];
      }
      object[head] = group;
    }
    restoreDeclaredBrackets(shapes, object);
    return object;
  }

  return nest(shapesOf([type]), value, []);
}

const TWICE = 'expected either a value or keys in brackets, got both';

function isJson(shapes: readonly TypeModel[]): boolean {
  return shapes.some((it) => it.kind === 'json');
}

/** `price[]=5` would otherwise pass as an object with an unknown key. */
function isItem(shapes: readonly TypeModel[], key: string): boolean {
  return (
    (key === '' || isIndexKey(key)) &&
    !shapesAtKey(shapes, key) &&
    !objectsAmong(shapes).some((it) => it.extra)
  );
}

function split(key: string, isInner: boolean): [head: string, rest: string] {
  const open = key.indexOf('[');
  if (open > 0) return [key.slice(0, open), key.slice(open)];
  const close = key.indexOf(']');
  return open === 0 && isInner && close > 0
    ? [key.slice(1, close), key.slice(close + 1)]
    : [key, ''];
}

/** A class may declare `page[size]` as a key, which the extended parser has taken apart. */
function restoreDeclaredBrackets(shapes: readonly TypeModel[], object: Plain): void {
  const heads = new Set<string>();
  for (const { key } of objectsAmong(shapes).flatMap((it) => it.members)) {
    if (key in object || !STEPS.test(key)) continue;
    const steps = key.replace(/\[\]$/, '').replaceAll(']', '').split('[');
    if (shapesAtKey(shapes, steps[0])) continue;
    const value = steps.reduce<unknown>(
      (it, step) => (isPlain(it) ? getKey(it, step) : undefined),
      object,
    );
    if (value === undefined) continue;
    object[key] = value;
    heads.add(steps[0]);
  }
  for (const head of heads) delete object[head];
}

/** The value of `key` among the fields, where a parser has left `key[size]` whole. */
export function valueAt(fields: unknown, key: string, given: unknown, settings: Settings): unknown {
  const own = isPlain(fields) ? Object.keys(fields).filter((it) => it.startsWith(`${key}[`)) : [];
  if (!own.length) return given;
  if (given !== undefined && !isPlain(given)) refuse(settings, [], TWICE);
  const value = Object.assign(emptyObject(), given);
  for (const it of own) value[it.slice(key.length)] = (fields as Plain)[it];
  return value;
}
