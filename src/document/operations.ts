import { TypeMismatchError } from '../errors/errors';
import { createIssue, quote, quoteAll } from '../errors/issue';
import { describe, isObject } from '../model/values';
import { type Held, take } from './number-texts';
import { placeOf } from './place';
import { parsePointer } from './pointer';

/** An operation of RFC 6902. `path` and `from` are JSON Pointers; `value` may be a `Json`. */
export type PatchOperation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; path: string; from: string };

const OPS = ['add', 'remove', 'replace', 'move', 'copy', 'test'];

/** A checked operation. */
export interface Operation {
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

/** Checks the form of a whole patch, which is a list or a `Json` of one. */
export function readOperations(given: unknown): Operation[] {
  const list = placeOf(given)?.value ?? given;
  if (!Array.isArray(list)) {
    const message = `expected a patch, which is an array of operations, got ${describe(list)}`;
    throw new TypeMismatchError([createIssue([], 'type', message)]);
  }
  return Array.from(list, readOperation);
}
