import { ID_KEY, type ObjectModel, REF_KEY } from '../../../model/type-model';
import { type Plain, isPlain } from '../../../model/values';
import { CycleTracker, type Visit } from './cycle-tracker';
import { type Stray, isId, straysIn } from './strays';
import type { ListVisit } from './wrapped-lists';

/** An object with an `$id`. */
export interface Entry extends Visit {
  model: ObjectModel;
  /** Reading: its data, for a `$ref` that comes before it. */
  readonly raw?: Plain;
}

/** Every plain object in these values, at any depth. `follow` may add a value to look into. */
function objectsIn(values: unknown[], follow?: (raw: Plain) => unknown): Plain[] {
  const seen = new Set(values);
  const objects: Plain[] = [];
  for (const value of seen) {
    if (isPlain(value)) {
      objects.push(value);
      seen.add(follow?.(value));
    } else if (!Array.isArray(value)) {
      continue;
    }
    for (const child of Object.values(value)) if (typeof child === 'object') seen.add(child);
  }
  return objects;
}

/** Which object each id stands for, in one call. */
export class Identities extends CycleTracker {
  /** By id on reading. By value on writing, where one value may be written as several classes. */
  readonly byId = new Map<unknown, Entry>();
  readonly byValue = new Map<unknown, Entry[]>();
  /** What each set of migrations, or `t.preprocess`, made of an object. The search meets it too, and they run once. */
  readonly migrated = new Map<object, Map<Plain, unknown>>();
  /** The judges are walking the whole input to note where each `$id` is. */
  indexing = false;
  /** Objects are being read ahead of a long chain of references. */
  readingAhead = false;
  readonly readAsStray = new Set<unknown>();
  /** How many strays are being read, and what types without identity have made of those inside them. */
  openStrays = 0;
  readonly copies = new Map<unknown, Map<unknown, unknown>>();
  /** The lists that came with an id, by id and then by type. */
  readonly lists = new Map<unknown, Map<unknown, ListVisit>>();
  #all: Map<unknown, Stray> | undefined;
  readonly #unread: unknown[] = [];
  #strays: Map<unknown, Stray> | undefined;
  #searched = false;

  constructor(
    private index?: () => void,
    private readonly input?: unknown,
  ) {
    super();
  }

  /** Stores that reorder keys can put a `$ref` first. Only then is the input searched. */
  find(id: unknown): Entry | undefined {
    const { index } = this;
    if (index && !this.byId.has(id)) {
      this.index = undefined;
      this.indexing = true;
      index();
      this.indexing = false;
      this.#searched = true;
    }
    return this.byId.get(id);
  }

  /** The data that has this id, whatever type reads it. */
  anywhere(id: string): Plain | undefined {
    return (this.#all ??= straysIn([this.input])).get(id)?.raw;
  }

  /** Takes note of an object that the search comes by. */
  note(model: ObjectModel, raw: Plain): void {
    const id = raw[ID_KEY];
    if (isId(id) && !this.byId.has(id)) this.byId.set(id, { model, raw });
    for (const [key, value] of Object.entries(raw)) {
      if (typeof value === 'object' && !model.members.some((it) => it.reads && it.key === key)) {
        this.#unread.push(value);
      }
    }
  }

  /** Takes note of data that no class reads. */
  noteUnread(data: unknown): void {
    this.#unread.push(data);
  }

  /** The data of an object that was first written under a key which is not read, as by a getter. */
  stray(id: unknown): Stray | undefined {
    if (!this.#searched || typeof id !== 'string') return undefined;
    if (!this.#strays) {
      // A migration may have dropped the key.
      const beforeMigration = [...this.migrated.values()].flatMap((it) => [...it.keys()]);
      this.#strays = straysIn([...this.#unread, ...beforeMigration]);
    }
    return this.#strays.get(id);
  }

  /** The unread objects that this data leads to, in the order in which they were written. */
  ahead(raw: unknown): Entry[] {
    const unread = (id: unknown): Entry[] => {
      const entry = this.byId.get(id);
      return entry && !entry.order ? [entry] : [];
    };
    return objectsIn([raw], (it) => unread(it[REF_KEY])[0]?.raw)
      .flatMap((it) => unread(it[ID_KEY]))
      .sort((a, b) => Number(a.raw?.[ID_KEY]) - Number(b.raw?.[ID_KEY]));
  }
}
