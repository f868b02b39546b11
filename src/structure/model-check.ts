import type { Linker, Step } from '../codecs/codec';
import { gatherer } from '../codecs/objects/layouts/gather';
import { isReference } from '../codecs/objects/references/references';
import { migrated } from '../codecs/objects/versions/versions';
import { type Draft, FAIL, eachDraft } from '../codecs/failure';
import { stepDown } from '../document/paths';
import { type Place, segmentsOf } from '../document/place';
import { withPreprocess } from '../codecs/wrappers/preprocess';
import { TypeMismatchError } from '../errors/errors';
import type { Segment } from '../errors/issue';
import { wordingAt } from '../errors/wording';
import { cached } from '../model/cached';
import type { FamilyModel, ObjectModel, PreprocessModel } from '../model/type-model';
import { type Plain, foldKey, isObject } from '../model/values';
import type { Engine } from '../serializer/engine';
import type { Root } from '../serializer/program';
import { Serializer, engineOf } from '../serializer/serializer';
import { MOST_FINDINGS, type Sink, unknownKey } from './findings';
import type { ModelInputs } from './model-inputs';

// The core's reader gives every verdict, so a check and `deserialize` cannot disagree. Unknown keys
// are left to us, though only it knows which class a tag or a union chooses for an object. So it is
// watched while it reads, and the objects that had unknown keys are then looked up in the data.

type KnownKeys = Pick<
  ObjectModel,
  'spellings' | 'caseInsensitive' | 'members' | 'layout' | 'references'
>;

/** What was seen during one read. */
class Sightings {
  /** The objects with unknown keys, and what each was read as. */
  readonly strays = new Map<unknown, KnownKeys>();
  /** What migrations or a `t.preprocess` made of each object that they were given. */
  readonly upgrades = new Map<unknown, Plain>();
}

let sightings = new Sightings();

function unknownKeys({ spellings, caseInsensitive }: KnownKeys, raw: Plain): string[] {
  return Object.keys(raw).filter(
    (key) => !spellings.has(foldKey(key, caseInsensitive)) && raw[key] !== undefined,
  );
}

function watched(model: ObjectModel | FamilyModel, step: Step): Step {
  const ignoresKeys = model.kind === 'object' && !model.extra;
  const gather = ignoresKeys && model.layout ? gatherer(model) : undefined;
  return (raw, run, depth) => {
    if (!isObject(raw) || (model.references && isReference(raw))) return step(raw, run, depth);
    const current = migrated(model, raw, run);
    if (current === FAIL) return FAIL;
    if (current !== raw) sightings.upgrades.set(raw, current);
    if (ignoresKeys && unknownKeys(model, current).length) sightings.strays.set(current, model);
    for (const { node, raw: inner } of gather?.(current).stops.slice(1) ?? []) {
      if (unknownKeys(node, inner).length) sightings.strays.set(inner, node);
    }
    // With references an object is known by its identity, and the core remembers its migration.
    return step(run.references ? raw : current, run, depth);
  };
}

function watchedPreprocess(model: PreprocessModel, step: Step): Step {
  return withPreprocess(model, (value, run, depth, raw) => {
    const result = step(value, run, depth);
    const { upgrades } = sightings;
    if (value !== raw && [raw, value].every((it) => Array.isArray(it) || isObject(it))) {
      upgrades.set(raw, upgrades.get(value) ?? (value as Plain));
    }
    return result;
  });
}

/** The same for the keys beside a tag and its content. */
function watchedEnvelope(family: FamilyModel, content: string, step: Step): Step {
  const { caseInsensitive, references } = family;
  const spellings = new Map([family.key, content].map((it) => [foldKey(it, caseInsensitive), it]));
  const known = { spellings, caseInsensitive, references, members: [] };
  return (raw, run, depth) => {
    if (isObject(raw) && unknownKeys(known, raw).length) sightings.strays.set(raw, known);
    return step(raw, run, depth);
  };
}

const tolerantFamilies = new WeakMap<FamilyModel, FamilyModel>();
const tolerantTwins = new WeakMap<ObjectModel, ObjectModel>();

/**
 * An issue for an unknown key would keep the hooks of the object, and of all around it, from
 * running. A union still chooses by the model itself.
 */
function tolerant(model: ObjectModel): ObjectModel {
  if (!model.rejectsUnknownKeys) return model;
  return cached(tolerantTwins, model, () => ({ ...model, rejectsUnknownKeys: false }));
}

const watchedLinkers = new WeakSet<Linker>();

/** Codecs ask their linker for the steps of their children, so this reaches every depth. */
function watch(link: Linker): void {
  if (watchedLinkers.has(link)) return;
  watchedLinkers.add(link);
  const { step } = link;
  link.step = (model) => {
    if (model.kind === 'object') return watched(model, step(tolerant(model)));
    if (model.kind === 'preprocess') return watchedPreprocess(model, link.step(model.inner));
    if (model.kind === 'family' && model.content !== undefined) {
      const twin = cached(tolerantFamilies, model, () => ({ ...model, toleratesKeys: true }));
      return watchedEnvelope(model, model.content, step(twin));
    }
    return model.kind === 'family' ? watched(model, step(model)) : step(model);
  };
}

const engines = new WeakMap<Serializer, Engine>();

/** An engine with the serializer's settings that nobody else reads with. */
function privateEngine(serializer: Serializer): Engine {
  if (!engines.has(serializer)) {
    // Reading stops only past the cap, with room for issues that repeat and are kept once.
    const changes = { maxIssues: 2 * MOST_FINDINGS + 1, codegen: false };
    engines.set(
      serializer,
      engineOf(new Serializer({ ...engineOf(serializer).settings, ...changes })),
    );
  }
  return engines.get(serializer) as Engine;
}

function noteUnknownKeys(
  data: unknown,
  { strays, upgrades }: Sightings,
  place: Place,
  sink: Sink,
): void {
  /** The steps from `nearest`, where a migration has made data that the document lacks. */
  const steps: Segment[] = [];
  const visit = (given: unknown, nearest: Place): void => {
    const value = (upgrades.get(given) ?? given) as Plain;
    const model = strays.get(value);
    const unknown = new Set<Segment>(model && unknownKeys(model, value));
    for (const key of unknown) {
      steps.push(key);
      sink.note(
        'warning',
        nearest,
        () => unknownKey(key as string, value, readKeys(model as KnownKeys)),
        steps,
      );
      steps.pop();
    }
    for (const [step, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (!Array.isArray(child) && !isObject(child)) continue;
      // Only a `$ref` can lead the reader to what an unknown key holds.
      if (unknown.has(step) && !model?.references) continue;
      const next = steps.length ? undefined : stepDown(nearest, step);
      if (!next) steps.push(step);
      visit(child, next ?? nearest);
      if (!next) steps.pop();
    }
  };
  if (strays.size) visit(data, place);
}

function readKeys(model: KnownKeys): string[] {
  return (model.layout ?? model).members.flatMap((it) => (it.reads ? it.key : []));
}

/** The way to an issue in the data, which lacks the lists that `coerce` makes of one value. */
function stepsIn(data: unknown, path: readonly Segment[], { upgrades }: Sightings): Segment[] {
  let value = data;
  return path.filter((step) => {
    if (step === 0 && !Array.isArray(value)) return false;
    value = ((upgrades.get(value) ?? value) as Plain | undefined)?.[step];
    return true;
  });
}

/** Checks values against a classwire type. */
export class ModelCheck {
  private readonly engine: Engine;

  constructor(
    private readonly type: unknown,
    readonly serializer: Serializer,
  ) {
    this.engine = privateEngine(serializer);
  }

  root(): Root {
    const root = this.engine.root(this.type);
    watch(root.program.reader);
    return root;
  }

  check(place: Place, sink: Sink, inputs: ModelInputs): void {
    const root = this.root();
    const data = inputs.get(root, place);
    // A hook or a converter may run a check of its own.
    const outer = sightings;
    const seen = (sightings = new Sightings());
    try {
      const drafts = wordingAt(
        () => segmentsOf(place),
        () => this.issuesOf(root, data),
      );
      eachDraft(drafts, (draft, path) => {
        sink.note('fatal', place, draft.message, stepsIn(data, path, seen), draft);
      });
    } finally {
      sightings = outer;
    }
    noteUnknownKeys(data, seen, place, sink);
  }

  /** Taken from the run, since in the error long keys are cut short and lead nowhere. */
  private issuesOf({ model, program, read }: Root, data: unknown): Draft[] {
    let issues: Draft[] | undefined;
    const keepingIssues: Step = (raw, run, depth) => {
      const result = read(raw, run, depth);
      if (result === FAIL) issues = run.pending;
      return result;
    };
    try {
      this.engine.readPlain({ model, program, read: keepingIssues } as Root, data);
      return [];
    } catch (error) {
      if (!issues || !(error instanceof TypeMismatchError)) throw error;
      return issues;
    }
  }
}
