import { quote } from '../../../errors/issue';
import { cached } from '../../../model/cached';
import { layersOf } from '../../../model/traits';
import { ID_KEY, REF_KEY, type TypeModel } from '../../../model/type-model';
import { type Plain, isPlain } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL } from '../../failure';
import type { Run } from '../../run';
import { chooser } from '../../unions/choice';
import { EXACT, type Fit, type Judge } from '../../unions/fit';
import type { Visit } from './cycle-tracker';
import type { Identities } from './identities';
import { throughCreator } from './references';
import { isId } from './strays';

// .NET gives lists an identity too: `{"$id":"1","$values":[...]}`, and `{"$ref":"1"}` for each later
// use. They are read, and never written.

const VALUES_KEY = '$values';

/** One list, as read by one type. */
export interface ListVisit extends Visit {
  /** It was read for a `$ref`, and its own place is still to come. */
  isAhead: boolean;
}

function isList(model: TypeModel): boolean {
  return (
    model.kind !== 'json' && model.kind !== 'any' && 'wire' in model && model.wire[0] === 'array'
  );
}

function isWrapper(raw: unknown): raw is Plain {
  return (
    isPlain(raw) &&
    Array.isArray(raw[VALUES_KEY]) &&
    Object.keys(raw).every((key) => key === VALUES_KEY || (key === ID_KEY && isId(raw[key])))
  );
}

/** The wrapper that the data is, or refers to. */
function wrapperOf(raw: unknown, { references }: Run): Plain | undefined {
  if (!references || !isPlain(raw)) return undefined;
  const id = raw[REF_KEY];
  const isReference = isId(id) && Object.keys(raw).length === 1;
  if (isReference && references.byId.has(id)) return undefined;
  const target = isReference ? references.anywhere(id) : raw;
  return isWrapper(target) ? target : undefined;
}

function emptyFor({ kind }: TypeModel): unknown {
  if (kind === 'set') return new Set();
  return kind === 'map' ? new Map() : [];
}

function fill(target: unknown, source: unknown): void {
  if (target instanceof Map) (source as typeof target).forEach((it, key) => target.set(key, it));
  else if (target instanceof Set) (source as typeof target).forEach((it) => target.add(it));
  else for (const it of source as unknown[]) (target as unknown[]).push(it);
}

function readList(model: TypeModel, read: Step): Step {
  return (raw, run, depth) => {
    const wrapper = Array.isArray(raw) ? undefined : wrapperOf(raw, run);
    if (!wrapper) return read(raw, run, depth);
    const references = run.references as Identities;
    const id = wrapper[ID_KEY];
    const visits = cached(references.lists, id ?? {}, () => new Map());
    const known = visits.get(model);
    if (wrapper === raw && (references.byId.has(id) || (known && !known.isAhead))) {
      return run.failAt(ID_KEY, 'value', `another object has the id ${quote(id)}`);
    }
    if (known) {
      if (wrapper === raw) known.isAhead = false;
      if (known.result === FAIL) return run.failWith([]);
      const made = references.refer(known);
      // An item that leads back to its list gets it empty, and it is filled when all are read.
      return made ? throughCreator(made, run) : (known.result ??= emptyFor(model));
    }
    const visit: ListVisit = { isAhead: wrapper !== raw };
    visits.set(model, visit);
    references.enter(visit);
    const list = read(wrapper[VALUES_KEY], run, depth);
    if (list === FAIL) run.under(VALUES_KEY);
    else if (visit.result) fill(visit.result, list);
    else visit.result = list;
    return references.leave(list !== FAIL) ? visit.result : (visit.result = FAIL);
  };
}

/** Whether a branch may have written `$values` or `$ref` as a key of its own. */
function takesAnyKey(type: TypeModel): boolean {
  if (type.kind === 'object') return !!type.extra || type.reservedKeys.has(VALUES_KEY);
  return type.kind === 'json' || type.kind === 'record' || (type.kind === 'map' && !type.pairs);
}

function choosesByItems(model: TypeModel): boolean {
  const layers = model.kind === 'union' ? layersOf(model) : [];
  return layers.some(isList) && !layers.some(takesAnyKey);
}

export function readingWrappedLists(model: TypeModel, read: Step, link: Linker): Step {
  if (isList(model)) return readList(model, read);
  if (model.kind !== 'union' || !choosesByItems(model)) return read;
  const { choose } = chooser(model, link);
  return (raw, run, depth) => {
    const items = wrapperOf(raw, run)?.[VALUES_KEY];
    if (!items) return read(raw, run, depth);
    const { branch } = choose(items, run, depth);
    if (branch === undefined) return read(items, run, depth);
    return link.step(model.branches[branch])(raw, run, depth);
  };
}

export function judgingWrappedLists(model: TypeModel, judge: Judge): Judge {
  if (!isList(model) && !choosesByItems(model)) return judge;
  return (raw, run, depth) => {
    const wrapper = wrapperOf(raw, run);
    if (!wrapper) return judge(raw, run, depth);
    // Once for a list, however many `$ref`s lead to it, and also where they form a cycle.
    const memo = run.once(judge, wrapper, () => ({}) as { fit?: Fit; indexed?: Fit });
    const pass = run.references?.indexing ? 'indexed' : 'fit';
    if (memo[pass]) return memo[pass];
    memo[pass] = EXACT;
    return (memo[pass] = judge(wrapper[VALUES_KEY], run, depth));
  };
}
