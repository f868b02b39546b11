import { nodeOf } from '../../../model/layouts/wire-model';
import type { ObjectModel } from '../../../model/type-model';
import { type Plain, getKey, isPlain, setKey } from '../../../model/values';
import { digitsOf, keepDigits } from '../../digits/kept-digits';

/** The keys of `@JsonExtra` after a patch, which keeps the unsent ones inside a path's objects too. */
export function mergeRest(
  node: ObjectModel | undefined,
  held: Plain | undefined,
  sent: Plain,
): Plain {
  const merged = { ...held, ...sent };
  for (const member of node?.members ?? []) {
    const inner = nodeOf(member);
    const [before, added] = [held && getKey(held, member.key), getKey(sent, member.key)];
    if (!inner || !isPlain(before) || !isPlain(added)) continue;
    const both = mergeRest(inner, before, added);
    const kept = [...(digitsOf(before) ?? [])].filter(([key]) => !Object.hasOwn(added, `${key}`));
    keepDigits(both, new Map([...kept, ...(digitsOf(added) ?? [])]));
    setKey(merged, member.key, both);
  }
  return merged;
}
