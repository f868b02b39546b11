/** A key without its case and separators, so that `user_id` and `userID` compare equal. */
export function looseKey(key: string): string {
  return key.toLowerCase().replace(/[-_ .]/g, '');
}

/** The candidate that `key` is most likely a slip for, if any is close. */
function nearestKey(key: string, candidates: Iterable<string>): string | undefined {
  const wanted = looseKey(key.slice(0, 100));
  let nearest: string | undefined;
  let bound = Math.min(3, Math.ceil((wanted.length + 1) / 3)) + 1;
  for (const candidate of candidates) {
    const loose = looseKey(candidate);
    // The distance is at least the difference in length, which spares a long key the table.
    if (Math.abs(loose.length - wanted.length) >= bound) continue;
    const distance = editDistance(wanted, loose);
    if (distance < bound && distance < Math.max(1, wanted.length)) {
      nearest = candidate;
      bound = distance;
    }
  }
  return nearest;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length];
}

/** The end of a message about an unknown key: a suggestion, or nothing. */
export function suggest(key: string, candidates: Iterable<string>): string {
  const nearest = nearestKey(key, candidates);
  return nearest === undefined ? '' : `; did you mean ${JSON.stringify(nearest)}?`;
}
