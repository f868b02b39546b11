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
  /** False if its `@Expose` is for other groups or versions. */
  readonly isSelected: boolean;
}

/** Which keys a class has, before groups, versions and prefixes. */
interface ClassKeys {
  /** Whether an object's own keys count. */
  readonly takesOwn: boolean;
  /** Visited whether the object has them or not. */
  readonly listed: readonly string[];
  readonly excluded: readonly string[];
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
  /** Saves asking the storage about each key. A type that is no class is left to fail there. */
  readonly #isBare: boolean;
  #keys: ClassKeys | undefined;
  #emptyShape: Shape | undefined;

  constructor(
    private readonly storage: Storage,
    private readonly direction: Direction,
    private readonly selection: Selection,
    readonly type: Constructor | undefined,
  ) {
    this.#lineage = type?.prototype ? [type, ...storage.getAncestors(type)] : [];
    this.#rules = rulesOf(storage, this.#lineage);
    this.#isBare = this.#rules.length === 0 && (!type || this.#lineage.length > 0);
  }

  isCurrent(): boolean {
    return areSame(this.#rules, rulesOf(this.storage, this.#lineage));
  }

  /** The members to visit in an object. */
  shapeOf(object: object): Shape {
    this.#keys ??= this.#classKeys();
    if (!this.#keys.takesOwn) return (this.#emptyShape ??= this.#shapeFor([]));
    if (object instanceof Map) return this.#shapeFor([...object.keys()]);
    return this.#shapes.of(Object.keys(object));
  }

  /** The entries of a dictionary, none of which is left out by a decorator or an option. */
  entriesOf(object: object): Member[] {
    const keys = object instanceof Map ? [...object.keys()] : Object.keys(object);
    return keys.filter(isSafeKey).map((key) => this.#member(key));
  }

  #classKeys(): ClassKeys {
    const { storage, direction, selection, type } = this;
    const own = storage.getStrategy(type);
    const strategy = own === 'none' ? selection.strategy || 'exposeAll' : own;
    const takesOwn = strategy === 'exposeAll' && !(type && selection.excludeExtraneousValues);
    if (selection.ignoreDecorators && !selection.excludeExtraneousValues) {
      return { takesOwn, listed: [], excluded: [] };
    }
    const exposed = storage.getExposedProperties(type, direction);
    const excluded = storage.getExcludedProperties(type, direction);
    if (selection.ignoreDecorators) {
      return { takesOwn, listed: [...exposed, ...excluded], excluded: [] };
    }
    const listed = direction === TO_CLASS ? exposed.map((it) => this.#plainName(it)) : exposed;
    return { takesOwn, listed, excluded };
  }

  #shapeFor(keys: readonly string[]): Shape {
    const { listed, excluded } = this.#keys as ClassKeys;
    const visited = listed.length ? [...new Set([...keys, ...listed])] : keys;
    const members = visited
      .filter((key) => !excluded.includes(key) && !this.#hasExcludedPrefix(key) && isSafeKey(key))
      .map((key) => this.#member(key));
    return new Shape(
      keys,
      members.filter((it) => it.isSelected),
    );
  }

  #hasExcludedPrefix(key: string): boolean {
    const { excludePrefixes: prefixes } = this.selection;
    return !!prefixes?.length && prefixes.some((prefix) => key.startsWith(prefix));
  }

  #member(key: string): Member {
    if (this.#isBare) {
      return {
        key,
        target: key,
        property: key,
        typeRule: undefined,
        transforms: [],
        isSelected: true,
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
    let [target, property, isSelected] = [key, key, true];
    if (!selection.ignoreDecorators) {
      if (direction === TO_CLASS) {
        target = property = storage.findExposeMetadataByCustomName(type, key)?.propertyName ?? key;
      } else {
        target = this.#plainName(key);
      }
      // By the key, so in reading this misses a member that has another name in plain data.
      const conditions = storage.findExposeMetadata(type, key)?.options;
      isSelected = applies(conditions, selection);
    }
    const typeRule = storage.findTypeMetadata(type, property);
    const transforms = storage.findTransformMetadatas(type, property, direction);
    return { key, target, property, typeRule, transforms, isSelected };
  }

  #plainName(property: string): string {
    return this.storage.findExposeMetadata(this.type, property)?.options?.name || property;
  }
}

function isSafeKey(key: string): boolean {
  return key !== '__proto__' && key !== 'constructor';
}
