import { quote } from '../../errors/issue';
import { cached } from '../../model/cached';
import { classesOf, labelOfValues, layersOf } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { type Plain, getKey } from '../../model/values';
import { peekMember } from '../objects/members/read-members';

/**
 * Completes "an object …" with the values that the branches allow for their literal members, where
 * the object has none of them. Empty if that is not what is wrong.
 */
export function unmetLiterals(
  layers: readonly TypeModel[],
  value: Plain,
  reading: boolean,
): string {
  const byKey = new Map<string, { held: unknown; allowed: unknown[] }>();
  const models = layers.flatMap((it) =>
    it.kind === 'family' ? classesOf(it) : it.kind === 'object' ? [it] : [],
  );
  for (const member of models.flatMap((it) => (reading && it.layout ? it.layout : it).members)) {
    const own = layersOf(member.type, false).filter(
      (it) => !('inner' in it || 'branches' in it) || it.kind === 'custom',
    );
    if (!(reading ? member.reads : member.writes) || !own.every((it) => it.kind === 'literal')) {
      continue;
    }
    const held = reading ? getKey(value, member.key) : peekMember(member, value);
    if (held === undefined && member.optional) continue;
    cached(byKey, member.path?.join('.') ?? member.key, () => ({ held, allowed: [] })).allowed.push(
      ...own.flatMap((it) => it.values),
    );
  }
  const unmet = [...byKey].filter(([, { held, allowed }]) => !allowed.includes(held));
  const given = unmet.filter(([, { held }]) => held !== undefined);
  // An absent key is the cause only where the object has none that tells a branch.
  return (given.length || unmet.length < byKey.size ? given : unmet)
    .map(([key, { allowed }]) => ` whose ${quote(key)} is not ${labelOfValues(allowed)}`)
    .join(', and');
}
