import type { JsonValue } from '../declarations/type';
import { withinStack } from '../errors/depth';
import type { Segment } from '../errors/issue';
import type { Settings } from '../model/settings';
import { Allowance, type Terms, lazyWeight } from './allowance';
import { Copier } from './copy';
import { sameValue } from './decimal';
import { type Held, isRecord, put, take } from './number-texts';
import { extendPointer } from './pointer';

/** One difference between two documents, and an RFC 6902 operation. `path` is a JSON Pointer. */
export type Change =
  | { op: 'add'; path: string; value: JsonValue; old?: undefined }
  | { op: 'remove'; path: string; value?: undefined; old: JsonValue }
  | { op: 'replace'; path: string; value: JsonValue; old: JsonValue };

/** The paths cost little while they share their start, but in full once they are read or written. */
const PATHS: Terms = { share: 1 / 2, times: 16, excess: 'The paths of the changes are too long' };

/** Lists the differences in an order in which they can be applied. Arrays go by index. */
class Differ {
  readonly changes: Change[] = [];
  private readonly segments: Segment[] = [];
  /** The pointers of the root and of the first segments, as far as a change has needed them. */
  private readonly pointers = [''];

  constructor(
    private readonly copier: Copier,
    private readonly paths: Allowance,
  ) {}

  compare(old: Held, next: Held): void {
    const { value: a } = old;
    const { value: b } = next;
    if (Array.isArray(a) && Array.isArray(b)) {
      for (let index = 0; index < b.length; index++) this.visit(index, index < a.length && a, b);
      for (let index = a.length - 1; index >= b.length; index--) this.visit(index, a, false);
    } else if (isRecord(a) && isRecord(b)) {
      for (const key of Object.keys(a)) this.visit(key, a, Object.hasOwn(b, key) && b);
      for (const key of Object.keys(b)) if (!Object.hasOwn(a, key)) this.visit(key, false, b);
    } else if (!Object.is(a, b) || !sameValue(old, next)) {
      this.note(old, next);
    }
  }

  /** A side that lacks the key is false. */
  private visit(key: Segment, a: object | false, b: object | false): void {
    const { segments, pointers } = this;
    const [old, next] = [a && take(a, key), b && take(b, key)];
    segments.push(key);
    if (old && next) this.compare(old, next);
    else this.note(old, next);
    if (pointers.length > segments.length) pointers.pop();
    segments.pop();
  }

  private note(old: Held | false, value: Held | false): void {
    const { segments, pointers, copier } = this;
    const depth = segments.length;
    for (let known = pointers.length - 1; known < depth; known++) {
      pointers.push(extendPointer(pointers[known], segments[known]));
    }
    const path = pointers[depth];
    this.paths.spend(path.length);
    const change = { op: !old ? 'add' : !value ? 'remove' : 'replace', path } as Change;
    const at = { depth, segments: () => segments };
    if (value) put(change, 'value', copier.copy(value, at));
    if (old) put(change, 'old', copier.copy(old, at));
    this.changes.push(change);
  }
}

export function diff(from: Held, to: Held, settings: Settings): Change[] {
  const differ = new Differ(
    new Copier(settings),
    new Allowance(settings, PATHS, lazyWeight(from, to)),
  );
  withinStack(settings, () => differ.compare(from, to));
  return differ.changes;
}
