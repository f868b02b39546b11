import { cached } from '../../../model/cached';
import { REST } from '../../../model/layouts/placement';
import { keepsNestedKeys, nodeOf } from '../../../model/layouts/wire-model';
import type { ObjectModel } from '../../../model/type-model';
import { type Plain, getKey, isObject, setKey } from '../../../model/values';
import { asPatch } from '../../empty-list';
import { respeller } from '../members/spellings';
import { undeclared } from '../members/undeclared-keys';

/** One object of the input: the outer one, or one on the way of a path. */
export interface Stop {
  readonly node: ObjectModel;
  /** In the spelling that was sent. */
  readonly path: readonly string[];
  readonly raw: Plain;
  /** The same with each key in its declared spelling. */
  readonly keys: Plain;
  readonly sent?: ReadonlyMap<unknown, string>;
  readonly clashes?: ReadonlyMap<unknown, string>;
  readonly next: Map<unknown, Stop>;
}

export interface Gathered {
  /** Each member's value under the key that the member loop looks for. */
  readonly data: Plain;
  /** The outer object first. */
  readonly stops: Stop[];
  /** What stands on the way of a path and is no object. */
  readonly obstacles: { readonly path: readonly string[]; readonly value: unknown }[];
}

function fillWithNull(node: ObjectModel, data: Plain): void {
  for (const member of node.members) {
    if (member.origin) data[member.origin.member.key] = null;
    else fillWithNull(nodeOf(member) as ObjectModel, data);
  }
}

/** The undeclared keys, with those inside a path's objects under the same path. */
function restOf({ node, keys, next }: Stop): Plain {
  const rest = undeclared(node, keys);
  for (const [key, stop] of next) {
    const inner = restOf(stop);
    if (Object.keys(inner).length) setKey(rest, key as string, inner);
  }
  return rest;
}

/** Gives the function that collects the values of a class's members from their places on the wire. */
export function gatherer(model: ObjectModel): (raw: Plain) => Gathered {
  const respellers = new Map<ObjectModel, ReturnType<typeof respeller> | null>();
  const visit = (node: ObjectModel, raw: Plain, path: string[], found: Gathered): Stop => {
    const respelled = cached(respellers, node, () => respeller(node) ?? null)?.(raw);
    const { data: keys = raw, sent, clashes } = respelled ?? {};
    const stop: Stop = { node, path, raw, keys, sent, clashes, next: new Map() };
    found.stops.push(stop);
    for (const member of node.members) {
      const value = getKey(keys, member.key);
      if (value === undefined) continue;
      if (member.origin) {
        if (member.reads) found.data[member.origin.member.key] = value;
        continue;
      }
      const inner = nodeOf(member) as ObjectModel;
      const below = [...path, sent?.get(member.key) ?? member.key];
      const object = asPatch(inner, value);
      if (isObject(object)) stop.next.set(member.key, visit(inner, object, below, found));
      else if (value === null && member.type !== inner) fillWithNull(inner, found.data);
      else if (member.reads) found.obstacles.push({ path: below, value });
    }
    return stop;
  };
  return (raw) => {
    const found: Gathered = { data: Object.create(null), stops: [], obstacles: [] };
    const outer = visit(model.layout as ObjectModel, raw, [], found);
    if (model.extra?.reads) {
      found.data[REST] = keepsNestedKeys(model)
        ? restOf(outer)
        : undeclared(outer.node, outer.keys);
    }
    return found;
  };
}
