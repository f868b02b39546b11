import { holdsLongNumber, holdsLongNumberAt } from '../text/long-numbers';
import { type ExactKeys, atKeys } from '../text/parse-exact';
import { childrenOf, isExact, layersOf, reachableFrom } from './traits';
import type { MemberModel, TypeModel } from './type-model';

/** The keys that may stand right before the member's value in a text. */
function lastKeys({ key, path = [key], aliases }: MemberModel): string[] {
  return [...path.slice(-1), ...aliases];
}

/** Where the parser must keep the text of numbers: nowhere, at some keys, or anywhere. */
export function exactPlaces(root: TypeModel, reachable: readonly TypeModel[]): boolean | ExactKeys {
  if (!reachable.some(isExact)) return false;
  const readsExactly = (type: TypeModel): boolean => layersOf(type).some(isExact);
  if (readsExactly(root)) return true;
  const keys: string[] = [];
  for (const type of reachable) {
    // Its function may take a number from any key.
    if (type.kind === 'preprocess' && reachableFrom(type).some(isExact)) return true;
    if (type.kind === 'object') {
      // A migration may take a number from any key, and `coerce` keeps its text for a string.
      if (type.version || type.caseInsensitive || type.coerce) return true;
      for (const member of type.members) {
        if (readsExactly(member.type)) keys.push(...lastKeys(member));
      }
    } else if ('wire' in type && childrenOf(type).some(readsExactly)) {
      return true;
    }
  }
  return atKeys([...new Set(keys)]) ?? true;
}

/** Whether the type takes whatever number comes, and so has to pass on its digits. */
export function holdsAnyNumber(type: TypeModel): boolean {
  return layersOf(type).some((it) => it.kind === 'json' || it.kind === 'any');
}

/** Whether the type is a `t.json()`, or holds one with no object's key in between. */
function leadsToJson(type: TypeModel): boolean {
  const seen = new Set([type]);
  for (const it of seen) {
    if (it.kind === 'json') return true;
    if (it.kind !== 'object') for (const child of childrenOf(it)) seen.add(child);
  }
  return false;
}

/** For a type with a `t.json()`: the test for a text that may have digits for it to keep. */
export function digitsTest(
  root: TypeModel,
  reachable: readonly TypeModel[],
): ((text: string) => boolean) | undefined {
  if (!reachable.some((it) => it.kind === 'json')) return undefined;
  if (reachable.some((it) => it.kind === 'preprocess')) return holdsLongNumber;
  const objects = reachable.filter((it) => it.kind === 'object');
  if (leadsToJson(root) || objects.some((it) => it.extra || it.version || it.caseInsensitive)) {
    return holdsLongNumber;
  }
  const members = objects.flatMap((it) => it.members).filter((it) => leadsToJson(it.type));
  return holdsLongNumberAt([...new Set(members.flatMap(lastKeys))]);
}
