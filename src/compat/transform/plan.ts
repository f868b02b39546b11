import type { Constructor } from '../../declarations/type';
import {
  type Direction,
  type Storage,
  TO_CLASS,
  type TransformRule,
  type TypeRule,
  areSame,
  rulesOf,
} from './metadata';
import { type Selection, applies } from './options';
import { Shape, Shapes } from './shapes';

/** What happens to one key of an object. */
export interface Member {
  readonly key: string;
  /** The key in the result. */
  readonly target: string;
  /** The name in the class. */
  readonly property: string;
  readonly typeRule: TypeRule | undefined;
  /** Those of this direction. Groups and versions are looked at when they run. */
  readonly transforms: readonly TransformRule[];
  /** False if a decorator or an option leaves it out. */
  readonly crosses: boolean;
}

/** Keys come from clients, so only this many members are kept, and none with a long key. */
const KEPT_MEMBERS = 1024;
const KEPT_KEY_LENGTH = 128;

/** The rules of one class, or of objects without one, for one direction and selection. */
export class Plan {
  /** The call in which the plan was last found to be current. */
  checkedIn = 0;
  readonly #lineage: readonly unknown[];
  readonly #rules: readonly unknown[];
  readonly #members = new Map<string, Member>();
  readonly #shapes = new Shapes((keys) => this.#shapeFor(keys));
  /** The keys that are visited whether the object has them or not. */
  readonly #listed: readonly string[] = [];
  readonly #excluded: ReadonlySet<string> = new Set();
  /** Set where the object's own keys have no say. */
  readonly #onlyShape: Shape | undefined;

  constructor(
    private readonly storage: Storage,
    private readonly direction: Direction,
    private readonly selection: Selection,
    readonly type: Constructor | undefined,
  ) {
    this.#lineage = type ? [type, ...storage.getAncestors(type)] : [];
    this.#rules = rulesOf(storage, this.#lineage);
    const exposed = storage.getExposedProperties(type, direction);
    const excluded = storage.getExcludedProperties(type, direction);
    if (!selection.ignoreDecorators) {
      this.#listed = direction === TO_CLASS ? exposed.map((it) => this.#plainName(it)) : exposed;
      this.#excluded = new Set(excluded);
    } else if (selection.excludeExtraneousValues) {
      this.#listed = [...exposed, ...excluded];
    }
    const own = storage.getStrategy(type);
    const strategy = own === 'none' ? selection.strategy || 'exposeAll' : own;
    if (strategy !== 'exposeAll' || (type && selection.excludeExtraneousValues)) {
      this.#onlyShape = this.#shapeFor([]);
    }
  }

  isCurrent(): boolean {
    return areSame(this.#rules, rulesOf(this.storage, this.#lineage));
  }

  /** The members to visit in an object. */
  shapeOf(object: object): Shape {
    if (this.#onlyShape) return this.#onlyShape;
    if (object instanceof Map) return this.#shapeFor([...object.keys()]);
    return this.#shapes.of(Object.keys(object));
  }

  /** The entries of a dictionary, none of which is left out by a decorator or an option. */
  entriesOf(object: object): Member[] {
    const keys = object instanceof Map ? [...object.keys()] : Object.keys(object);
    return keys.filter(isSafeKey).map((key) => this.#member(key));
  }

  #shapeFor(keys: readonly string[]): Shape {
    const visited = this.#listed.length ? [...new Set([...keys, ...this.#listed])] : keys;
    const members = visited.filter(isSafeKey).map((key) => this.#member(key));
    const crossing = members.filter((it) => it.crosses && !this.#hasExcludedPrefix(it.key));
    return new Shape(keys, crossing);
  }

  #hasExcludedPrefix(key: string): boolean {
    const { excludePrefixes: prefixes } = this.selection;
    return !!prefixes?.length && prefixes.some((prefix) => key.startsWith(prefix));
  }

  #member(key: string): Member {
    if (this.#rules.length === 0) {
      return {
        key,
        target: key,
        property: key,
        typeRule: undefined,
        transforms: [],
        crosses: true,
      };
    }
    let member = this.#members.get(key);
    if (member) return member;
    member = this.#declaredMember(key);
    const isKept = this.#members.size < KEPT_MEMBERS && key?.length <= KEPT_KEY_LENGTH;
    if (isKept) this.#members.set(key, member);
    return member;
  }

  #declaredMember(key: string): Member {
    const { storage, direction, selection, type } = this;
    let [target, property, crosses] = [key, key, true];
    if (!selection.ignoreDecorators) {
      if (direction === TO_CLASS) {
        target = property = storage.findExposeMetadataByCustomName(type, key)?.propertyName ?? key;
      } else {
        target = this.#plainName(key);
      }
      // Both go by the key, so in reading they miss a member that has another name in plain data.
      const conditions = storage.findExposeMetadata(type, key)?.options;
      crosses = !this.#excluded.has(key) && applies(conditions, selection);
    }
    const typeRule = storage.findTypeMetadata(type, property);
    const transforms = storage.findTransformMetadatas(type, property, direction);
    return { key, target, property, typeRule, transforms, crosses };
  }

  #plainName(property: string): string {
    return this.storage.findExposeMetadata(this.type, property)?.options?.name || property;
  }
}

function isSafeKey(key: string): boolean {
  return key !== '__proto__' && key !== 'constructor';
}
