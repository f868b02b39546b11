import type { JsonValue } from '../declarations/type';
import { withinStack } from '../errors/depth';
import type { Segment } from '../errors/issue';
import type { Settings } from '../model/settings';
import { duplicate } from './copy';
import { sameValue } from './decimal';
import { type Held, isRecord, put, take } from './number-texts';
import { formatPointer } from './pointer';

/** One difference between two documents, and an RFC 6902 operation. `path` is a JSON Pointer. */
export type Change =
  | { op: 'add'; path: string; value: JsonValue; old?: undefined }
  | { op: 'remove'; path: string; value?: undefined; old: JsonValue }
  | { op: 'replace'; path: string; value: JsonValue; old: JsonValue };

type Listener = (segments: readonly Segment[], old?: Held, value?: Held) => void;

/** Tells of each difference, in an order in which they can be applied. Arrays go by index. */
function compare(old: Held, next: Held, segments: Segment[], differs: Listener): void {
  const { value: a } = old;
  const { value: b } = next;
  const visit = (key: Segment, inA: boolean, inB: boolean): void => {
    const before = inA ? take(a as object, key) : undefined;
    const after = inB ? take(b as object, key) : undefined;
    segments.push(key);
    if (before && after) compare(before, after, segments, differs);
    else differs(segments, before, after);
    segments.pop();
  };
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < b.length; index++) visit(index, index < a.length, true);
    for (let index = a.length - 1; index >= b.length; index--) visit(index, true, false);
  } else if (isRecord(a) && isRecord(b)) {
    for (const key of Object.keys(a)) visit(key, true, Object.hasOwn(b, key));
    for (const key of Object.keys(b)) if (!Object.hasOwn(a, key)) visit(key, false, true);
  } else if (!Object.is(a, b) || !sameValue(old, next)) {
    differs(segments, old, next);
  }
}

export function diff(from: Held, to: Held, settings: Settings): Change[] {
  const changes: Change[] = [];
  const note: Listener = (segments, old, value) => {
    const op = !old ? 'add' : !value ? 'remove' : 'replace';
    const change = { op, path: formatPointer(segments) } as Change;
    if (value) put(change, 'value', duplicate(value, settings, segments));
    if (old) put(change, 'old', duplicate(old, settings, segments));
    changes.push(change);
  };
  withinStack(settings, () => compare(from, to, [], note));
  return changes;
}

/** Equality as RFC 6902 has it: unlike in a diff, `0` and `-0` are one number. */
export function areEqual(a: Held, b: Held): boolean {
  let equal = true;
  compare(a, b, [], (_, old, value) => {
    equal &&= !!old && !!value && sameValue(old, value);
  });
  return equal;
}
