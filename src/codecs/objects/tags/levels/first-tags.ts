import type { Tag } from '../../../../declarations/options';
import { levelsOf } from '../../../../model/tags/tag-model';
import type { MemberModel, ObjectModel } from '../../../../model/type-model';
import { copyOf, getKey, isObject, setKey } from '../../../../model/values';
import type { Run } from '../../../run';
import { readings } from '../../../scalars/literal';
import { hasDefault } from '../../layouts/flattened';
import { tagMember } from '../tags';

function needsValue(model: ObjectModel, key: string): boolean {
  const member = tagMember(model, key) as MemberModel;
  return !member.optional && !hasDefault(model, member);
}

/**
 * Shows a member under a tag's key the tag that is written, where the input has another of the
 * class's tags or leaves out an outer one that the member needs. So it holds the same after the next
 * round trip.
 */
export function withFirstTags<T>(
  model: ObjectModel,
  body: (raw: unknown, run: Run, depth: number) => T,
): typeof body {
  const levels = levelsOf(model.tag).filter(
    (it) =>
      it.value !== undefined &&
      (it !== model.tag || it.values.length > 1) &&
      tagMember(model, it.key)?.reads,
  );
  if (!levels.length) return body;
  return (raw, run, depth) => {
    // The search for ids knows an object by its identity.
    if (!isObject(raw) || run.references?.indexing) return body(raw, run, depth);
    const due = levels.filter((level) => {
      const sent = getKey(raw, level.key);
      if (sent === undefined) return level !== model.tag && needsValue(model, level.key);
      const isOwn = (tag: unknown): boolean => level.values.includes(tag as Tag);
      return sent !== level.value && readings(sent, model.coerce).some(isOwn);
    });
    if (!due.length) return body(raw, run, depth);
    const data = copyOf(raw);
    // By name, since a database row may keep its values behind getters.
    for (const { key } of model.members) setKey(data, key, getKey(raw, key));
    for (const { key, value } of due) setKey(data, key, value);
    return body(data, run, depth);
  };
}
