import { isSubclass } from '../../../declarations/store';
import type { Constructor } from '../../../declarations/type';
import { quote } from '../../../errors/issue';
import { classesOf, sameTypes } from '../../../model/traits';
import { type FamilyModel, ID_KEY, type ObjectModel, REF_KEY } from '../../../model/type-model';
import { type Plain, isObject } from '../../../model/values';
import type { Linker, Step } from '../../codec';
import { FAIL, type Fail } from '../../failure';
import type { Run } from '../../run';
import { type Entry, Identities } from './identities';
import { BY_TAG } from '../../unions/claims';
import { EXACT, type Fit, MISFIT } from '../../unions/fit';
import { isId } from './strays';

/** From this depth on, a chain of references that come before their objects is read from its far end. */
const LONG_CHAIN = 64;

export function throughCreator({ name }: ObjectModel, run: Run): Fail {
  return run.fail('cycle', `${name} is made by a @JsonCreator, so it cannot be part of a cycle`);
}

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
  const references = run.references as Identities;
  const id = raw[REF_KEY];
  if (typeof id !== 'string' || Object.keys(raw).length > 1) {
    return run.failAt(REF_KEY, 'type', 'expected an id as a string, with no other key beside it');
  }
  const entry = references.find(id);
  if (!entry) {
    const stray = references.stray(id);
    if (!stray) return run.failAt(REF_KEY, 'value', `no object has the id ${quote(id)}`);
    references.readAsStray.add(id);
    references.openStrays++;
    // Its own depth counts, or strays that share their parts could add up to any.
    const result = link.step(slot)(stray.raw, run, Math.max(depth, stray.depth));
    references.openStrays--;
    return result;
  }
  if (!accepts(slot, entry)) {
    return run.failAt(
      REF_KEY,
      'type',
      `expected a reference to ${slot.name}, got one to ${entry.model.name}`,
    );
  }
  if (!entry.order) return readAhead(entry, run, depth, link);
  if (entry.result === FAIL) return run.failWith([]);
  const made = references.refer(entry);
  return made ? throughCreator(made, run) : entry.result;
}

/** Reads an object at a `$ref` that comes before it. Each link of a chain would nest one deeper. */
function readAhead(entry: Entry, run: Run, depth: number, link: Linker): unknown {
  const references = run.references as Identities;
  const read = ({ model, raw }: Entry): unknown => link.step(model)(raw, run, depth);
  if (depth >= Math.min(LONG_CHAIN, run.maxDepth / 2) && !references.readingAhead) {
    references.readingAhead = true;
    const failed = references.ahead(entry.raw).some((it) => !it.order && read(it) === FAIL);
    references.readingAhead = false;
    if (failed) return FAIL;
  }
  return read(entry);
}

/** Whether the slot accepts the object that the data refers to. Undefined if it refers to none. */
export function refersTo(
  slot: ObjectModel | FamilyModel,
  raw: Plain,
  run: Run,
): boolean | undefined {
  const entry = isReference(raw) ? run.references?.find(raw[REF_KEY]) : undefined;
  return entry && accepts(slot, entry);
}

export function fitReference(slot: ObjectModel | FamilyModel, raw: Plain, run: Run): Fit {
  const isAccepted = refersTo(slot, raw, run);
  // One that dangles fits, so that reading gets to say so.
  if (isAccepted === undefined) return EXACT;
  return isAccepted ? EXACT.claimed(BY_TAG) : MISFIT;
}

export function readWithIdentity(model: ObjectModel, link: Linker, body: Step): Step {
  if (!model.references) return body;
  return (raw, run, depth) => {
    if (isReference(raw)) return readReference(model, raw, run, depth, link);
    const references = run.references as Identities;
    const id = isObject(raw) ? raw[ID_KEY] : undefined;
    if (id !== undefined && !isId(id)) {
      return typeof id === 'string'
        ? run.failAt(ID_KEY, 'value', 'the id is too long')
        : run.failAt(ID_KEY, 'type', 'expected an id as a string');
    }
    const entry: Entry = references.byId.get(id) ?? { model, raw: raw as Plain };
    // A stray that has been read may turn up again, in the copy that its owner's migration got.
    if (entry.raw !== raw && !references.readAsStray.has(id)) {
      return run.failAt(ID_KEY, 'value', `another object has the id ${quote(id)}`);
    }
    // A `$ref` that came first has had it read.
    if (entry.order) return readReference(model, { [REF_KEY]: id }, run, depth, link);
    if (id !== undefined) references.byId.set(id, entry);
    entry.model = model;
    references.enter(entry);
    const result = body(raw, run, depth);
    return (entry.result = references.leave(result !== FAIL) ? result : FAIL);
  };
}

/** A class has one model with its tag and one without, and an instance keeps its id in both. */
function isSameUse(a: ObjectModel, b: ObjectModel): boolean {
  return (
    a === b ||
    (a.class === b.class && !a.tag !== !b.tag && sameTypes(a.typeArguments, b.typeArguments))
  );
}

export function writeWithIdentity(model: ObjectModel, body: Step): Step {
  return (value, run, depth) => {
    if (typeof value !== 'object' || value === null) return body(value, run, depth);
    const references = (run.references ??= new Identities());
    const entries = references.byValue.get(value) ?? [];
    const known = entries.find((it) => isSameUse(it.model, model));
    if (known) {
      const made = references.refer(known);
      return made ? throughCreator(made, run) : { [REF_KEY]: String(known.order) };
    }
    const entry = { model };
    references.enter(entry);
    references.byValue.set(value, [...entries, entry]);
    // A container met again below this object is no cycle: a `$ref` ends it.
    const { trail } = run;
    run.trail = undefined;
    const result = body(value, run, depth);
    run.trail = trail;
    references.leave(true);
    return result;
  };
}

export function idOf(model: ObjectModel, value: unknown, run: Run): string {
  return String(
    run.references?.byValue.get(value)?.find((it) => isSameUse(it.model, model))?.order,
  );
}
