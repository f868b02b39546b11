import { withinStack } from '../errors/depth';
import { LimitError, TypeMismatchError } from '../errors/errors';
import { type Segment, createIssue, quote, quoteAll } from '../errors/issue';
import { describe, isObject } from '../model/values';
import { duplicate } from './copy';
import { areEqual } from './diff';
import { detach, overwrite } from './edit';
import { type Container, type Held, insert, isContainer, put, take } from './number-texts';
import { deadEnd, keyIn, reach } from './paths';
import { type Place, faultAt, placeOf, rootPlace, segmentsOf } from './place';
import { parsePointer } from './pointer';

/** An operation of RFC 6902. `path` and `from` are JSON Pointers; `value` may be a `Json`. */
export type PatchOperation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; path: string; from: string };

const OPS = ['add', 'remove', 'replace', 'move', 'copy', 'test'];

/** A checked operation. */
interface Operation {
  readonly op: PatchOperation['op'];
  readonly path: readonly string[];
  readonly from: readonly string[];
  readonly value: Held;
}

/** The paths of these errors are in the patch, which may have come from outside. */
function readOperation(given: unknown, index: number): Operation {
  const refuse = (key: string | undefined, expected: string): never => {
    const sent = key ? (given as Record<string, unknown>)[key] : given;
    const isText = key && typeof sent === 'string';
    const code = key && sent === undefined ? 'missing' : isText ? 'value' : 'type';
    const got =
      code === 'missing' ? '; the key is missing' : `, got ${(isText ? quote : describe)(sent)}`;
    const message = `expected ${expected} in the patch${got}`;
    throw new TypeMismatchError([createIssue(key ? [index, key] : [index], code, message)]);
  };
  if (!isObject(given)) return refuse(undefined, 'an operation');
  const pointer = (key: string): string[] =>
    (typeof given[key] === 'string' && parsePointer(given[key])) ||
    refuse(key, 'a JSON Pointer such as "/a/0"');
  const op = given.op as Operation['op'];
  if (!OPS.includes(op)) refuse('op', `one of ${quoteAll(OPS)}`);
  if (/add|replace|test/.test(op) && given.value === undefined) refuse('value', 'a value');
  const from = op === 'move' || op === 'copy' ? pointer('from') : [];
  return { op, path: pointer('path'), from, value: take(given, 'value') };
}

/** Roughly the bytes that a value takes in memory. */
function weigh(value: unknown): number {
  if (typeof value === 'string') return 32 + value.length;
  let weight = 32;
  if (isContainer(value)) for (const item of Object.values(value)) weight += weigh(item);
  return weight;
}

/** Applies operations to a copy of a document. */
class Patcher {
  private copied = 0;

  constructor(readonly root: Place) {}

  apply({ op, path, from, value }: Operation): void {
    if (op === 'add') this.add(path, value, true);
    else if (op === 'remove') detach(reach(this.root, path));
    else if (op === 'replace') this.replace(reach(this.root, path), value);
    else if (op === 'move') this.move(reach(this.root, from), from, path);
    else if (op === 'copy') this.copy(reach(this.root, from), path);
    else this.test(reach(this.root, path), value);
  }

  private add(path: readonly string[], value: Held, copies: boolean): void {
    if (!path.length) return this.replace(this.root, value);
    const parent = reach(this.root, path.slice(0, -1));
    const list = Array.isArray(parent.value) ? parent.value : undefined;
    const step = path[path.length - 1];
    const key = list && step === '-' ? list.length : keyIn(parent.value, step);
    if (key === undefined || (list && (key as number) > list.length)) throw deadEnd(parent, step);
    const held = copies ? this.copyFor([...segmentsOf(parent), key], value) : value;
    if (list) insert(list, key as number, held);
    else put(parent.value as Container, key, held);
  }

  private replace(place: Place, value: Held): void {
    overwrite(place, this.copyFor(segmentsOf(place), value));
  }

  private move(source: Place, from: readonly string[], path: readonly string[]): void {
    if (from.every((step, index) => step === path[index])) {
      if (from.length === path.length) return;
      throw faultAt(source, 'value', 'a value cannot be moved into itself');
    }
    detach(source);
    // Going deeper may pass `maxDepth`, which copying checks.
    this.add(path, source, path.length > from.length);
  }

  /** Forty operations that each double the document would use up any memory. */
  private copy(source: Place, path: readonly string[]): void {
    const { maxSize } = source.context.settings;
    if ((this.copied += weigh(source.value)) > maxSize) {
      throw new LimitError('maxSize', `The patch copies more than maxSize (${maxSize} bytes)`);
    }
    this.add(path, source, true);
  }

  private test(place: Place, value: Held): void {
    if (!areEqual(place, this.copyFor(segmentsOf(place), value))) {
      throw faultAt(place, 'value', 'the value is not the one that was expected');
    }
  }

  private copyFor(at: readonly Segment[], value: Held): Held {
    return duplicate(value, this.root.context.settings, at);
  }
}

export function patch(place: Place, given: unknown): Held {
  const list = placeOf(given)?.value ?? given;
  if (!Array.isArray(list)) {
    const message = `expected a patch, which is an array of operations, got ${describe(list)}`;
    throw new TypeMismatchError([createIssue([], 'type', message)]);
  }
  const operations = Array.from(list, readOperation);
  const { context } = place;
  const patcher = new Patcher(rootPlace(duplicate(place, context.settings), context));
  for (const [index, operation] of operations.entries()) {
    try {
      withinStack(context.settings, () => patcher.apply(operation));
    } catch (error) {
      if (!(error instanceof TypeMismatchError)) throw error;
      const [issue] = error.issues;
      const message = `${issue.message} (operation ${index}, ${operation.op})`;
      throw new TypeMismatchError([{ ...issue, message }]);
    }
  }
  return patcher.root;
}
