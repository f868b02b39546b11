import { t } from '../declarations/t';
import type { Infer, JsonValue, TypeLike } from '../declarations/type';
import { DefinitionError, unlessRefused } from '../errors/errors';
import { formatPath } from '../errors/issue';
import { type JsonKind, kindOf } from '../model/values';
import type { CallOptions } from '../serializer/call-options';
import type { JsonInput } from '../text/parse';
import { copyIn } from './copy';
import { type Change, diff } from './diff';
import { removeAt, setAt } from './edit';
import { isRecord } from './number-texts';
import { type MergeOptions, merge } from './merge';
import type { PatchOperation } from './operations';
import { type DocumentOptions, contextOf } from './options';
import { parseDocument } from './parse';
import { patch } from './patch';
import { type Path, find, lastValidPath, reach, reachOptional, stepsOf } from './paths';
import {
  PLACE,
  type Place,
  childPlace,
  listAt,
  placeOf,
  recordAt,
  rootPlace,
  segmentsOf,
} from './place';
import { query } from './query/evaluate';
import { firstThatReads, readAs, readOrNull } from './read';
import { keyOf } from './removals';
import { type Validator, validate } from './validate';
import { writeData, writeText } from './write';

const INT = t.int();

/**
 * A JSON value together with its path. Data that is not as asked for gives a `TypeMismatchError`.
 *
 * @example
 * ```ts
 * const json = Json.parse('{"users":[{"name":"Ada"}]}');
 * json.field('users').nth(0).string('name'); // Ada
 * ```
 */
export class Json {
  /** @internal */
  private readonly unsettled: Place;

  private constructor(place: unknown) {
    this.unsettled = place as Place;
  }

  /** Parses text or bytes. Numbers keep their exact text. */
  static parse(input: JsonInput, options?: DocumentOptions): Json {
    const context = contextOf(options, 'Json.parse');
    return new Json(rootPlace(parseDocument(input, context.settings), context));
  }

  /** Like `parse`, but undefined for input that is not JSON or passes a limit. */
  static tryParse(input: JsonInput, options?: DocumentOptions): Json | undefined {
    return unlessRefused(() => Json.parse(input, options));
  }

  /** A document with a copy of the data. Anything in it that is not JSON is an `EncodeError`. */
  static of(data: unknown, options?: DocumentOptions): Json {
    const context = (!options && placeOf(data)?.context) || contextOf(options, 'Json.of');
    return new Json(rootPlace(copyIn(data, context.settings), context));
  }

  /** Writes data as text, and refuses all that would not read back the same. */
  static encode(data: unknown, indent?: number): string {
    const root = rootPlace({ value: data as JsonValue }, contextOf(undefined, 'Json.encode'));
    return writeText(placeOf(data) ?? root, indent);
  }

  /** Like `encode`, but undefined for data that it refuses. */
  static tryEncode(data: unknown, indent?: number): string | undefined {
    return unlessRefused(() => Json.encode(data, indent));
  }

  /** The path from the root, as errors show it: `$.servers[1].url`. */
  get path(): string {
    return formatPath(segmentsOf(this.unsettled));
  }

  /** The key or index in the parent. The root has none. */
  get key(): string | number | undefined {
    return keyOf(this.unsettled);
  }

  /** The array or object that holds this value. The root has none. */
  get parent(): Json | undefined {
    return wrapIfAny(this.unsettled.parent);
  }

  /** Which of JSON's six kinds the value is. */
  get kind(): JsonKind {
    return kindOf(this.place.value) as JsonKind;
  }

  /** The value as `JSON.parse` gives it. It is the document's own data, not a copy. */
  get value(): JsonValue {
    return exposed(this.unsettled).value;
  }

  /** The value under a key of this object. The key is never split. */
  field(key: string): Json {
    recordAt(this.place);
    return this.at([key]);
  }

  /** An item of this array, counted from 0. */
  nth(index: number): Json {
    listAt(this.place);
    return this.at([index]);
  }

  /** The value at a path. */
  at(path: Path): Json {
    return new Json(this.reach(path));
  }

  /** Like `field`, but undefined where the key is absent or null. */
  optionalField(key: string): Json | undefined {
    recordAt(this.place);
    return this.optionalAt([key]);
  }

  /** Like `nth`, but undefined where the item is absent or null. */
  optionalNth(index: number): Json | undefined {
    listAt(this.place);
    return this.optionalAt([index]);
  }

  /** Like `at`, but undefined where a step is absent or null. A wrong container is still an error. */
  optionalAt(path: Path): Json | undefined {
    return wrapIfAny(reachOptional(this.place, stepsOf(path, this.place)));
  }

  /** Whether the path leads to a value, be it null. */
  has(path: Path): boolean {
    return this.find(path) !== undefined;
  }

  /** The longest start of the path that leads to a value, in the form that the path has. */
  lastValidPath(path: string): string;
  lastValidPath(path: readonly (string | number)[]): (string | number)[];
  lastValidPath(path: Path): Path;
  lastValidPath(path: Path): Path {
    return lastValidPath(this.place, path);
  }

  /** The string here, or at the path. */
  string(path: Path = ''): string {
    return readAs(this.reach(path), String) as string;
  }

  /** The safe integer here, or at the path. `as(t.bigint())` reads larger ones. */
  int(path: Path = ''): number {
    return readAs(this.reach(path), INT) as number;
  }

  /** The number here, or at the path. */
  number(path: Path = ''): number {
    return readAs(this.reach(path), Number) as number;
  }

  /** The boolean here, or at the path. */
  boolean(path: Path = ''): boolean {
    return readAs(this.reach(path), Boolean) as boolean;
  }

  /** The array here, or at the path, as plain data. `items` gives its items as `Json`. */
  array(path: Path = ''): readonly JsonValue[] {
    return listAt(exposed(this.reach(path)));
  }

  /** The object here, or at the path, as plain data. `at` gives it as a `Json`. */
  object(path: Path = ''): Readonly<Record<string, JsonValue>> {
    return recordAt(exposed(this.reach(path)));
  }

  /** Like `string`, but null for an absent or wrong value. */
  stringOrNull(path: Path = ''): string | null {
    return readOrNull(this.find(path), String) as string | null;
  }

  /** Like `int`, but null for an absent or wrong value. */
  intOrNull(path: Path = ''): number | null {
    return readOrNull(this.find(path), INT) as number | null;
  }

  /** Like `number`, but null for an absent or wrong value. */
  numberOrNull(path: Path = ''): number | null {
    return readOrNull(this.find(path), Number) as number | null;
  }

  /** Like `boolean`, but null for an absent or wrong value. */
  booleanOrNull(path: Path = ''): boolean | null {
    return readOrNull(this.find(path), Boolean) as boolean | null;
  }

  /** Like `array`, but null for an absent or wrong value. */
  arrayOrNull(path: Path = ''): readonly JsonValue[] | null {
    const value = this.get(path);
    return Array.isArray(value) ? value : null;
  }

  /** Like `object`, but null for an absent or wrong value. */
  objectOrNull(path: Path = ''): Readonly<Record<string, JsonValue>> | null {
    const value = this.get(path);
    return isRecord(value) ? value : null;
  }

  /** The `value` at the path, or the fallback where the path leads nowhere. A null is a value. */
  get(path: Path): JsonValue | undefined;
  get<F>(path: Path, fallback: F): JsonValue | F;
  get(path: Path, fallback?: unknown): unknown {
    const place = this.find(path);
    return place ? exposed(place).value : fallback;
  }

  /** Reads the value as any classwire type. The result shares nothing with the document. */
  as<T extends TypeLike>(type: T, call?: CallOptions): Infer<T> {
    return readAs(this.place, type, call) as Infer<T>;
  }

  /** The keys of this object. */
  keys(): string[] {
    return Object.keys(recordAt(this.place));
  }

  /** The keys of this object, each with its value. */
  entries(): [string, Json][] {
    return this.keys().map((key) => [key, new Json(childPlace(this.place, key))]);
  }

  /** The items of this array. */
  items(): Json[] {
    return listAt(this.place).map((_, index) => new Json(childPlace(this.place, index)));
  }

  /** Reads each item of this array. */
  map<T>(read: (item: Json, index: number) => T): T[] {
    return this.items().map((item, index) => read(item, index));
  }

  /** Reads each value of this object, and keeps the keys. */
  mapValues<T>(read: (value: Json, key: string) => T): Record<string, T> {
    return Object.fromEntries(this.entries().map(([key, value]) => [key, read(value, key)]));
  }

  /** Hands this value to a reader, at the end of a chain. */
  apply<T>(read: (json: Json) => T): T {
    return read(this);
  }

  /** The result of the first reader that the data suits. If none, the error has the issues of all. */
  either<Readers extends readonly ((json: Json) => unknown)[]>(
    ...readers: Readers
  ): ReturnType<Readers[number]> {
    if (!readers.length) throw new DefinitionError('either needs at least one reader');
    return firstThatReads(
      readers.map((read) => () => read(this) as ReturnType<Readers[number]>),
      this.place.context.settings.maxIssues,
    );
  }

  /** Runs a validator on a copy of the value, and gives its output. A refusal is an error. */
  validate<T>(validator: Validator<T>): T {
    return validate(this.place, validator);
  }

  /** The matches of an RFC 9535 JSONPath query, in which `$` is this value. */
  query(jsonPath: string): Json[] {
    return query(this.place, jsonPath).map(wrap);
  }

  /** Puts a copy of the value at the path, creating what is missing on the way. A step `[]` appends. */
  set(path: Path, value: unknown): this {
    setAt(this.place, path, value);
    return this;
  }

  /** Removes a key, or an item, whose successors move up. False if the key was absent. */
  remove(path: Path): boolean {
    return removeAt(this.unsettled, path);
  }

  /** A new document with the keys of this object and of the other, which wins. */
  merge(other: Json | object, options?: MergeOptions): Json {
    return new Json(rootPlace(merge(this.place, other, options), this.place.context));
  }

  /** The changes that turn this value into the other, a `Json` or plain data. They are a valid patch. */
  diff(other: unknown): Change[] {
    const { settings } = this.place.context;
    return diff(this.place, placeOf(other) ?? copyIn(other, settings), settings);
  }

  /** A new document with all the RFC 6902 operations applied. If one fails, there is none. */
  patch(operations: readonly PatchOperation[] | Json): Json {
    return new Json(rootPlace(patch(this.place, operations), this.place.context));
  }

  /** The JSON text, with each number as it was read. The indent defaults to `prettyPrint`. */
  toString(indent?: number): string {
    return writeText(this.place, indent);
  }

  /** A copy of the value as plain data. A number that would lose digits is an `EncodeError`. */
  toJSON(): JsonValue {
    return writeData(this.place);
  }

  /** @internal */
  private get place(): Place {
    this.unsettled.arrays?.settle(this.unsettled);
    return this.unsettled;
  }

  /** @internal */
  private reach(path: Path): Place {
    return reach(this.place, stepsOf(path, this.place));
  }

  /** @internal */
  private find(path: Path): Place | undefined {
    return find(this.place, stepsOf(path, this.place));
  }
}

// Not in a static block, which React Native's Babel preset cannot compile.
Object.defineProperties(Json.prototype, {
  [PLACE]: {
    get(this: Json) {
      return exposed(this['unsettled']);
    },
  },
  // The core then takes it for no look-alike, whose `path` and `kind` would be read as data.
  [Symbol.toStringTag]: { value: 'Json' },
  // What `console.log` shows in Node, in place of the settings and every ancestor.
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: Json) {
      return { path: this.path, value: this.value };
    },
  },
});

export function wrap(place: Place): Json {
  return new (Json as unknown as new (place: Place) => Json)(place);
}

function exposed(place: Place): Place {
  place.arrays?.expose(place);
  return place;
}

function wrapIfAny(place: Place | undefined): Json | undefined {
  return place && wrap(place);
}
