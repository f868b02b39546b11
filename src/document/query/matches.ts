import type { Place } from '../place';

/**
 * The matches of a query, in order. Lists are joined without being copied, and a list may occur in
 * many others. So `$..a..b` takes one visit to each value, and its matches are counted before they
 * are spelled out.
 */
export type Matches = Place | Joined | undefined;

interface Joined {
  readonly count: number;
  readonly parts: readonly (Place | Joined)[];
}

export function countOf(matches: Matches): number {
  return !matches ? 0 : 'parts' in matches ? matches.count : 1;
}

/** The match, if there is exactly one. */
export function onlyOf(matches: Matches): Place | undefined {
  return matches && 'parts' in matches ? undefined : matches;
}

export function join(parts: readonly NonNullable<Matches>[]): Matches {
  if (parts.length < 2) return parts[0];
  return { count: parts.reduce((sum, part) => sum + countOf(part), 0), parts };
}

export function spellOut(matches: Matches, into: Place[] = []): Place[] {
  if (matches && 'parts' in matches) for (const part of matches.parts) spellOut(part, into);
  else if (matches) into.push(matches);
  return into;
}
