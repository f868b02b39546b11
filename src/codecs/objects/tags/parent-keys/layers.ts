import { quote } from '../../../../errors/issue';
import { pathsOf } from '../../../../model/layouts/wire-model';
import { wirePath } from '../../../../model/members/wire-path';
import { familiesOf } from '../../../../model/tags/parent-tags';
import type { MemberModel, ObjectModel } from '../../../../model/type-model';
import { type Plain, getKey, isObject, setKey } from '../../../../model/values';
import type { Linker, Step } from '../../../codec';
import { type Draft, FAIL } from '../../../failure';
import type { Run } from '../../../run';
import type { Judge } from '../../../unions/fit';
import { peekLeaf } from '../../members/read-members';
import { findKey } from '../../members/spellings';
import { migrated } from '../../versions/versions';
import { peekKey, sentUnder, showTag } from '../tags';
import { keptVariant } from '../variants';
import { ParentTags, standsFor } from './parent-tags';

// The layers of a class in which some member has `tagFrom`.

function isSent(model: ObjectModel, member: MemberModel, raw: Plain): boolean {
  const under = (data: unknown, key: unknown): unknown =>
    isObject(data) ? getKey(data, findKey(data, key as string, model.caseInsensitive)) : undefined;
  return member.reads && pathsOf(member).some((path) => path.reduce(under, raw) !== undefined);
}

function within<T>(tags: ParentTags, run: Run, work: () => T): T {
  const outer = run.parentTags;
  run.parentTags = tags;
  const result = work();
  run.parentTags = outer;
  return result;
}

function tagsIn(model: ObjectModel, raw: Plain): ParentTags {
  return new ParentTags((key) =>
    sentUnder(raw, key, model.caseInsensitive, model.parentTags?.declared.get(key)?.member),
  );
}

function tagsOf(model: ObjectModel, value: Plain, link: Linker, run: Run): ParentTags {
  return new ParentTags((key) => {
    const leaf = model.parentTags?.declared.get(key);
    const member = leaf?.member;
    const held = leaf ? peekLeaf(leaf, value) : peekKey(value, key);
    // An enum may be written by name. A converter is left to run once, for the member itself.
    const isEnum = member?.type.kind === 'enum' && link.fit(member.type)(held, run, 0).fits;
    return isEnum ? link.step(member.type)(held, run, 0) : held;
  });
}

function readWith(tags: ParentTags, run: Run, work: () => unknown): unknown {
  const result = within(tags, run, work);
  if (result !== FAIL) return result;
  const failed = run.pending as Draft[];
  for (const [key, refuse] of tags.refusals) {
    // A member that is declared under the key may have said it already.
    if (failed.some(({ steps }) => steps.at(-1) === key)) continue;
    refuse();
    run.collect(failed, key);
  }
  return run.failWith(failed);
}

export function readingParentTags(model: ObjectModel, body: Step): Step {
  if (!model.parentTags) return body;
  return (raw, run, depth) =>
    isObject(raw)
      ? readWith(tagsIn(model, raw), run, () => body(raw, run, depth))
      : body(raw, run, depth);
}

/** Whether a member's value, or each value in it, is of the class that the patch's tag names. */
function isKept(member: MemberModel, value: unknown, run: Run): boolean {
  if (typeof value !== 'object' || !value) return true;
  const families = familiesOf(member.type);
  const own = families.filter((it) => value instanceof it.class);
  if (own.length) return own.some((it) => keptVariant(it, value as Plain, {}, run));
  const items = value instanceof Set ? [...value] : Object.values(value);
  return items.every(
    (it) => !families.some((family) => it instanceof family.class) || isKept(member, it, run),
  );
}

/** A patch need not repeat a tag that the parent declares, and cannot change one without its member. */
export function patchingParentTags(
  model: ObjectModel,
  current: object,
  writer: Linker,
  body: Step,
): Step {
  const users = model.parentTags?.users;
  if (!users) return body;
  return (given, run, depth) => {
    const raw = given as Plain;
    const [sent, held] = [tagsIn(model, raw), tagsOf(model, current as Plain, writer, run)];
    for (const leaf of users) {
      const { member } = leaf;
      const key = member.tagFrom as string;
      if (sent.given(key) === undefined || isSent(model, member, raw)) continue;
      if (within(sent, run, () => isKept(member, peekLeaf(leaf, current), run))) continue;
      return run.failAt(
        key,
        'value',
        `another tag needs a new ${quote(wirePath(member).at(-1))} beside it`,
      );
    }
    const tags = new ParentTags((key) => (sent.given(key) === undefined ? held : sent).given(key));
    return readWith(tags, run, () => body(raw, run, depth));
  };
}

export function judgingParentTags(model: ObjectModel, link: Linker, judge: Judge): Judge {
  if (!model.parentTags) return judge;
  return (value, run, depth) => {
    const data = isObject(value) && run.references?.indexing ? migrated(model, value, run) : value;
    if (!isObject(data)) return judge(value, run, depth);
    const tags = link.reading ? tagsIn(model, data) : tagsOf(model, data, link, run);
    return within(tags, run, () => judge(value, run, depth));
  };
}

/** Adds each tag before the first member that has it, unless a member of its own has written it. */
export function writingParentTags(model: ObjectModel, link: Linker, body: Step): Step {
  const users = model.parentTags?.users.map((it) => it.member);
  if (!users) return body;
  return (value, run, depth) => {
    const tags = tagsOf(model, value as Plain, link, run);
    const skipped = run.skippedKeys?.length ?? 0;
    const plain = within(tags, run, () => body(value, run, depth)) as Plain | typeof FAIL;
    if (plain === FAIL) return FAIL;
    const due = new Map<unknown, unknown>();
    for (const [key, { tag, classes }] of tags.written) {
      const held = getKey(plain, key);
      if (held === undefined && tag !== undefined) due.set(key, tag);
      for (const [family, variant] of held === undefined ? [] : classes) {
        if (standsFor(held, family, variant, tag)) continue;
        const expected = `${tag === undefined ? 'no tag for' : `the tag ${quote(tag)} of`} ${variant.name}`;
        return run.failAt(key, 'value', `expected ${expected}, got ${showTag(held)}`);
      }
    }
    if (!due.size) return plain;
    const out: Plain = {};
    for (const [key, written] of Object.entries(plain)) {
      for (const { tagFrom } of users.filter((it) => wirePath(it)[0] === key)) {
        if (due.has(tagFrom)) setKey(out, tagFrom as string, due.get(tagFrom));
      }
      if (!due.has(key)) setKey(out, key, written);
    }
    // A union may yet put skipped keys back.
    for (const it of run.skippedKeys?.slice(skipped) ?? []) {
      if (it.out === plain) Object.assign(it, { out });
    }
    return out;
  };
}
