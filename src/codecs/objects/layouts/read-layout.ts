import { type Segment, quote } from '../../../errors/issue';
import { looseKey } from '../../../errors/nearest-key';
import { SPOILED } from '../../../model/layouts/placement';
import { leavesOf, refusesNestedKeys } from '../../../model/layouts/wire-model';
import type { ObjectModel } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Step } from '../../codec';
import { type Draft, FAIL } from '../../failure';
import type { Run } from '../../run';
import { withSpellings } from '../members/spellings';
import { isUnknownKey, refuseUnknownKeys } from '../members/undeclared-keys';
import { isUnexpectedReference, unexpectedReference } from '../references/unexpected-reference';
import { grouper, liftingIssues } from './flattened';
import { type Gathered, type Stop, gatherer } from './gather';

/** Gives the function that puts a member's path in an issue, in place of its key in the member loop. */
export function pathRestorer(model: ObjectModel): (draft: Draft) => void {
  const paths = new Map<unknown, string[]>();
  for (const { member } of leavesOf(model)) {
    if (member.path) paths.set(member.key, [...member.path].reverse());
  }
  return ({ steps }) => {
    const path = paths.get(steps.at(-1));
    if (path) steps.splice(-1, 1, ...path);
  };
}

/** The objects of the input with an undeclared key that the class refuses. */
export function stopsWithUnknownKeys(model: ObjectModel, { stops }: Gathered): Stop[] {
  return stops.filter(
    ({ node, keys, path }) =>
      (path.length ? refusesNestedKeys(model) : model.rejectsUnknownKeys && !model.extra) &&
      Object.keys(keys).some((key) => isUnknownKey(node, key) && keys[key] !== undefined),
  );
}

/** Names each key as it was sent, and for a missing one a key that is much like it. */
function respell(draft: Draft, outer: Stop): void {
  const { steps } = draft;
  let stop: Stop | undefined = outer;
  for (let index = steps.length - 1; stop && index >= 0; index--) {
    const key = steps[index];
    const { node, keys, sent, next }: Stop = stop;
    steps[index] = sent?.get(key) ?? key;
    stop = next.get(key);
    if (stop || draft.code !== 'missing' || draft.bundled || key in keys) continue;
    const isLike = (it: string): boolean =>
      isUnknownKey(node, it) && looseKey(it) === looseKey(String(key));
    const similar = Object.keys(keys).find(isLike);
    if (similar !== undefined) draft.message += `, but there is ${quote(similar)}`;
  }
}

function under(path: readonly Segment[], run: Run): Draft[] {
  run.underPath(path);
  return run.pending as Draft[];
}

/** The issues of the objects themselves, which come before those of the members. */
function faultsOf({ obstacles, stops }: Gathered, run: Run): Draft[] {
  const faults: Draft[] = [];
  for (const { path, value } of obstacles) {
    run.mismatch('an object', value);
    faults.push(...under(path, run));
  }
  for (const { path, sent, clashes } of stops) {
    for (const [key, second] of clashes ?? []) {
      run.failAt(second, 'value', `the key repeats ${quote(sent?.get(key))} in another spelling`);
      faults.push(...under(path, run));
    }
  }
  return faults;
}

function withLayout(model: ObjectModel, body: Step): Step {
  const gather = gatherer(model);
  const restorePath = pathRestorer(model);
  return (raw, run, depth) => {
    if (!isObject(raw) || depth >= run.maxDepth) return body(raw, run, depth);
    if (isUnexpectedReference(model, raw)) return unexpectedReference(run);
    const found = gather(raw);
    const failed = faultsOf(found, run);
    const strict = stopsWithUnknownKeys(model, found);
    if (failed.length || strict.length) found.data[SPOILED] = true;
    const result = body(found.data, run, depth);
    if (result !== FAIL) return result;
    for (const draft of run.pending as Draft[]) {
      restorePath(draft);
      respell(draft, found.stops[0]);
      // The members behind an obstacle are missing only because of it.
      const isBehind = ({ path }: { path: readonly string[] }): boolean =>
        path.every((step, index) => step === draft.steps.at(-1 - index));
      if (!found.obstacles.some(isBehind)) failed.push(draft);
    }
    for (const { node, keys, path } of strict) {
      run.failWith(refuseUnknownKeys(node, keys, run, []) as Draft[]);
      failed.push(...under(path, run));
    }
    return run.failWith(failed);
  };
}

/** Lets `body` find each member under its `key`, wherever and however the wire spells it. */
export function withWireKeys(model: ObjectModel, body: Step, isPatch = false): Step {
  if (!model.layout && !model.embedded) return withSpellings(model, body);
  const group = grouper(model, isPatch);
  const lifted = liftingIssues(model, body);
  const grouped: Step = (data, run, depth) =>
    lifted(isObject(data) && depth < run.maxDepth ? group(data as Plain) : data, run, depth);
  return model.layout ? withLayout(model, grouped) : grouped;
}
