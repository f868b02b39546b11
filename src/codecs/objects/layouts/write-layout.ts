import { REST } from '../../../model/layouts/placement';
import { leavesOf, mayHaveNoKeys, nodeOf } from '../../../model/layouts/wire-model';
import { cached } from '../../../model/cached';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import { type Plain, foldKey, getKey, isPlain, setKey } from '../../../model/values';
import type { Step } from '../../codec';
import { writingDigits } from '../../digits/digit-layers';
import { type Draft, FAIL, type Failed } from '../../failure';
import type { Run } from '../../run';
import { liftingIssues } from './flattened';
import { pathRestorer } from './read-layout';

/** The object that holds the last key of the path. Those on the way are made when first needed. */
function holderOf(out: Plain, path: readonly string[]): Plain {
  let holder = out;
  for (const key of path.slice(0, -1)) {
    if (!Object.hasOwn(holder, key)) setKey(holder, key, {});
    holder = holder[key] as Plain;
  }
  return holder;
}

/** Adds the keys of `@JsonExtra`, among them those inside the objects of a path. */
function addRest(model: ObjectModel, node: ObjectModel, out: Plain, rest: Plain, run: Run): Failed {
  let failed: Failed;
  for (const [key, value] of Object.entries(rest)) {
    const member = node.members.find((it) => it.key === key);
    const inner = member && nodeOf(member);
    if (inner && isPlain(value) && Object.keys(value).length) {
      const faults = addRest(model, inner, holderOf(out, [key, '']), value, run);
      if (!faults) continue;
      run.failWith(faults);
    } else if (node.reservedKeys.has(foldKey(key, node.caseInsensitive))) {
      run.fail('value', `${model.extra?.name} holds a key that the class declares`);
    } else {
      setKey(out, key, value);
      continue;
    }
    failed = run.collect(failed, key);
  }
  return failed;
}

/** Why a flattened member that has written no key would not read back, if that is so. */
function lossOf(member: MemberModel, value: unknown): string | undefined {
  const { model, nullWithoutKeys } = member.flattened as NonNullable<MemberModel['flattened']>;
  const crosses = member.reads && leavesOf(model).some((it) => it.member.writes);
  if (!crosses || (value === null ? nullWithoutKeys : !mayHaveNoKeys(member))) return undefined;
  const held = value === null ? 'is null' : 'has no key to write';
  return `the flattened ${member.name} ${held}, and would read back as ${nullWithoutKeys ? 'null' : 'absent'}`;
}

/** The members that have no one key, at any depth of flattening, by their keys in the member loop. */
function displaced({ members }: ObjectModel): [string, MemberModel][] {
  return members.flatMap((it) => [
    ...(it.path ? [[it.key, it] as [string, MemberModel]] : []),
    ...(it.flattened ? displaced(it.flattened.model) : []),
  ]);
}

/** A union may put a skipped key back, so each must name its place on the wire. */
function moveSkippedKeys(
  members: ReadonlyMap<string, MemberModel>,
  sources: readonly unknown[],
  out: Plain,
  run: Run,
  start: number,
): void {
  const all = run.skippedKeys ?? [];
  const unwritten = new Map<Plain, Map<string, Plain>>();
  for (const skipped of all.splice(start)) {
    if (!sources.includes(skipped.out)) {
      all.push(skipped);
      continue;
    }
    const path = members.get(skipped.key)?.path ?? [skipped.key];
    let holder = out;
    for (const key of path.slice(0, -1)) {
      const outer = holder;
      holder =
        (getKey(outer, key) as Plain | undefined) ??
        cached(
          cached(unwritten, outer, () => new Map()),
          key,
          () => {
            const value = {};
            all.push({ out: outer, key, value });
            return value;
          },
        );
    }
    if (path.length) all.push({ ...skipped, out: holder, key: path[path.length - 1] });
  }
}

/** Moves what `body` has written for each member to its place on the wire. */
export function writingLayout(model: ObjectModel, body: Step): Step {
  const { layout } = model;
  if (!layout) return model.embedded ? liftingIssues(model, body) : body;
  const write = writingDigits(model, liftingIssues(model, body));
  const restorePath = pathRestorer(model);
  const members = new Map(displaced(model));
  // Two flattened classes may each have a flattened member of one name.
  const own = new Map<ObjectModel, Map<string, MemberModel>>();
  const membersOf = (it: ObjectModel): Map<string, MemberModel> =>
    cached(own, it, () => new Map(it.members.map((member) => [member.key, member])));

  return (source, run, depth) => {
    const start = run.skippedKeys?.length;
    const written = write(source, run, depth) as Plain | typeof FAIL;
    if (written === FAIL) {
      (run.pending as Draft[]).forEach(restorePath);
      return FAIL;
    }
    const out: Plain = {};
    const sources: Plain[] = [];
    let failed: Failed;
    let count = 0;
    const scatter = (holder: ObjectModel, plain: Plain): void => {
      sources.push(plain);
      for (const key of Object.keys(plain)) {
        const value = plain[key];
        if (value === undefined || key === REST) continue;
        const member = membersOf(holder).get(key);
        if (member?.flattened) {
          const before = count;
          if (value) scatter(member.flattened.model, value as Plain);
          const loss = count === before && lossOf(member, value);
          if (loss) failed = (run.fail('value', loss), run.collect(failed));
          continue;
        }
        count++;
        const path = member?.path;
        if (path) setKey(holderOf(out, path), path[path.length - 1], value);
        else setKey(out, key, value);
      }
    };
    scatter(model, written);
    if (written[REST]) failed ??= addRest(model, layout, out, written[REST] as Plain, run);
    if (start !== undefined) moveSkippedKeys(members, sources, out, run, start);
    return failed ? run.failWith(failed) : out;
  };
}
