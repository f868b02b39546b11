import type { Engine } from '../../serializer/engine';
import { type Plain, getKey, isPlain } from '../../model/values';
import type { TypeModel } from '../../model/type-model';
import type { BodyPart } from './body';
import { nested, refuse, valueAt } from './brackets';
import { objectsAmong, reservesKey, shapesOf } from './places';

/** Both of Express's parsers stop here, and say nothing. */
const PARSER_LIMIT = 1000;

function countValues(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce<number>((sum, it) => sum + countValues(it), 0);
}

/** The data to read for a query, or for one key of it. */
export function queryData({ settings }: Engine, model: TypeModel, part: BodyPart): unknown {
  const { key, value, request } = part;
  const url = request?.url ?? '';
  // An empty piece counts against the limit too.
  const pieces = url.length > PARSER_LIMIT ? url.slice(url.indexOf('?') + 1).split('&') : [];
  if (pieces.length > PARSER_LIMIT && countValues(request?.query) < pieces.filter(Boolean).length) {
    refuse(
      settings,
      [],
      `expected a query of at most ${PARSER_LIMIT} values, which is all that its parser reads`,
    );
  }
  const sent = key ? valueAt(request?.query, key, value, settings) : value;
  return nested(model, sent ?? {}, settings, key);
}

/** A path's parameters are named by the route's author, who may use the members' names. */
export function pathData(model: TypeModel, value: unknown): unknown {
  if (!isPlain(value)) return value ?? {};
  const data: Plain = Object.assign(Object.create(null), value);
  for (const object of objectsAmong(shapesOf([model]))) {
    for (const { name, key, origin, reads } of (object.layout ?? object).members) {
      const own = origin?.member.name ?? name;
      if (!reads || key in data || !(own in data) || reservesKey(object, own)) continue;
      data[key] = getKey(value, own);
      delete data[own];
    }
  }
  return data;
}
