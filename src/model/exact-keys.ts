import { type ExactKeys, atKeys } from '../text/parse-exact';
import { childrenOf, isExact, layersOf } from './traits';
import type { TypeModel } from './type-model';

/** Where the parser must keep the text of numbers: nowhere, at some keys, or anywhere. */
export function exactPlaces(root: TypeModel, reachable: readonly TypeModel[]): boolean | ExactKeys {
  if (!reachable.some(isExact)) return false;
  const readsExactly = (type: TypeModel): boolean => layersOf(type).some(isExact);
  if (readsExactly(root)) return true;
  const keys: string[] = [];
  for (const type of reachable) {
    if (type.kind === 'object') {
      // A migration may take a number from any key, and `coerce` keeps its text for a string.
      if (type.version || type.caseInsensitive || type.coerce) return true;
      for (const member of type.members) {
        if (readsExactly(member.type)) keys.push(member.key, ...member.aliases);
      }
    } else if ('wire' in type && childrenOf(type).some(readsExactly)) {
      return true;
    }
  }
  return atKeys([...new Set(keys)]) ?? true;
}
