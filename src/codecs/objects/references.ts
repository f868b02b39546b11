import { isSubclass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { quote } from '../../errors/issue';
import { classesOf, sameTypes } from '../../model/traits';
import { type FamilyModel, ID_KEY, type ObjectModel, REF_KEY } from '../../model/type-model';
import { type Plain, isObject } from '../../model/values';
import { type Fit, type Linker, NO, type Step, YES } from '../codec';
import { FAIL, type Run } from '../run';

/** An object with an `$id`. */
interface Entry {
  readonly model: ObjectModel;
  /** Reading: its data, for a `$ref` that comes before it. */
  readonly raw?: Plain;
  /** Its place among the objects that have been begun, from 1. On writing, that is its id. */
  order?: number;
  /** Begun, and not yet finished. */
  open?: boolean;
  /** The instance, as soon as there is one, or `FAIL`. */
  result?: unknown;
}

/** The identities of one call. */
export class References {
  /** By id on reading. By value on writing, where one value may be written as several classes. */
  readonly byId = new Map<string, Entry>();
  readonly byValue = new Map<unknown, Entry[]>();
  begun = 0;
  /** The object whose members are about to be read. */
  current: Entry | undefined;
  /** The judges are walking the whole input to note where each `$id` is. */
  indexing = false;
  /** The outermost open object that a `$ref` has led back to. Hooks wait until it is whole. */
  private cycleHead: Entry | undefined;
  private waiting: (() => unknown)[] = [];

  constructor(private index?: () => void) {}

  /** Stores that reorder keys can put a `$ref` first. Only then is the input searched. */
  find(id: string): Entry | undefined {
    const { index } = this;
    if (index && !this.byId.has(id)) {
      this.index = undefined;
      this.indexing = true;
      index();
      this.indexing = false;
    }
    return this.byId.get(id);
  }

  ledBackTo(entry: Entry): void {
    if ((entry.order as number) < (this.cycleHead?.order ?? Infinity)) this.cycleHead = entry;
  }

  /** Puts hooks off while a cycle is open. False if they can run now. */
  defers(hooks: () => unknown): boolean {
    return Boolean(this.cycleHead && this.waiting.push(hooks));
  }

  /** Runs the hooks that waited for this object. False if one failed. */
  finish(entry: Entry, succeeded: boolean): boolean {
    entry.open = false;
    if (entry !== this.cycleHead) return succeeded;
    const { waiting } = this;
    this.cycleHead = undefined;
    this.waiting = [];
    return succeeded && waiting.every((hooks) => hooks() !== FAIL);
  }
}

const THROUGH_CREATOR = 'is made by a @JsonCreator, so it cannot be part of its own members';

export function isReference(raw: unknown): raw is Plain {
  return isObject(raw) && raw[REF_KEY] !== undefined;
}

function accepts(slot: ObjectModel | FamilyModel, { model }: Entry): boolean {
  if (slot.kind === 'family') return classesOf(slot).some((it) => accepts(it, { model }));
  return (
    isSubclass(model.class as Constructor, slot.class as Constructor) &&
    sameTypes(model.typeArguments, slot.typeArguments)
  );
}

export function readReference(
  slot: ObjectModel | FamilyModel,
  raw: Plain,
  run: Run,
  depth: number,
  link: Linker,
): unknown {
  const references = run.references as References;
  const id = raw[REF_KEY];
  if (typeof id !== 'string' || Object.keys(raw).length > 1) {
    return run.failAt(REF_KEY, 'type', 'expected an id as a string, with no other key beside it');
  }
  const entry = references.find(id);
  if (!entry) return run.failAt(REF_KEY, 'value', `no object has the id ${quote(id)}`);
  if (!accepts(slot, entry)) {
    return run.failAt(
      REF_KEY,
      'type',
      `expected a reference to ${slot.name}, got one to ${entry.model.name}`,
    );
  }
  if (!entry.order) return link.step(entry.model)(entry.raw, run, depth);
  if (entry.result === FAIL) return run.failWith([]);
  if (entry.open && entry.model.creator)
    return run.fail('cycle', `${entry.model.name} ${THROUGH_CREATOR}`);
  if (entry.open) references.ledBackTo(entry);
  return entry.result;
}

export function fitReference(slot: ObjectModel | FamilyModel, raw: Plain, run: Run): Fit {
  const entry = run.references?.find(raw[REF_KEY] as string);
  // One that dangles fits, so that reading gets to say so.
  return !entry || accepts(slot, entry) ? YES : NO;
}

/** Notes where an `$id` is, during the search. */
export function noteId(model: ObjectModel, raw: Plain, { byId }: References): void {
  const id = raw[ID_KEY];
  if (typeof id === 'string' && !byId.has(id)) byId.set(id, { model, raw });
}

/** Judges a value without noting ids, as for a branch that may not be the one chosen. */
export function unlessIndexing<T>({ references }: Run, judge: () => T): T {
  if (!references?.indexing) return judge();
  references.indexing = false;
  const result = judge();
  references.indexing = true;
  return result;
}

export function readWithIdentity(model: ObjectModel, link: Linker, body: Step): Step {
  if (!model.references) return body;
  return (raw, run, depth) => {
    if (isReference(raw)) return readReference(model, raw, run, depth, link);
    const references = run.references as References;
    const id = isObject(raw) ? raw[ID_KEY] : undefined;
    if (id !== undefined && typeof id !== 'string')
      return run.failAt(ID_KEY, 'type', 'expected an id as a string');
    const entry = references.byId.get(id as string) ?? { model, raw: raw as Plain };
    if (entry.raw !== raw)
      return run.failAt(ID_KEY, 'value', `another object has the id ${quote(id)}`);
    // A `$ref` that came first has had it read.
    if (entry.order) return readReference(model, { [REF_KEY]: id }, run, depth, link);
    if (id !== undefined) references.byId.set(id, entry);
    references.current = Object.assign(entry, { order: ++references.begun, open: true });
    const result = body(raw, run, depth);
    return (entry.result = references.finish(entry, result !== FAIL) ? result : FAIL);
  };
}

export function writeWithIdentity(model: ObjectModel, body: Step): Step {
  return (value, run, depth) => {
    if (typeof value !== 'object' || value === null) return body(value, run, depth);
    const references = (run.references ??= new References());
    const entries = references.byValue.get(value) ?? [];
    const known = entries.find((it) => it.model === model);
    if (known?.open && model.creator) return run.fail('cycle', `${model.name} ${THROUGH_CREATOR}`);
    if (known) return { [REF_KEY]: String(known.order) };
    const entry = { model, order: ++references.begun, open: true };
    references.byValue.set(value, [...entries, entry]);
    // A container met again below this object is no cycle: a `$ref` ends it.
    const { trail } = run;
    run.trail = undefined;
    const result = body(value, run, depth);
    run.trail = trail;
    entry.open = false;
    return result;
  };
}

export function idOf(model: ObjectModel, value: unknown, run: Run): string {
  return String(run.references?.byValue.get(value)?.find((it) => it.model === model)?.order);
}
