import { canGenerate } from '../codegen/evaluate';
import type { Linker, Step } from '../codecs/codec';
import { createLinker } from '../codecs/linker';
import { unfilledSlot } from '../codecs/wrappers/any';
import { cached } from '../model/cached';
import { digitsTest, exactPlaces } from '../model/exact-keys';
import { Resolver } from '../model/resolving/resolver';
import type { Settings } from '../model/settings';
import { reachableFrom } from '../model/traits';
import type { TypeModel } from '../model/type-model';
import { type GuidedReader, createReader } from '../reader/reader';
import type { ExactKeys } from '../text/parse-exact';

/** A type at the root of a call, with each of its steps compiled when it is first needed. */
export class Root {
  #reader: Step | undefined;
  #writer: Step | undefined;
  #emitter: Step | undefined;
  #exact: boolean | ExactKeys | undefined;
  #digits: ((text: string) => boolean) | false | undefined;
  readonly #types: readonly TypeModel[];
  /** The shortcut past `JSON.parse`, where code may be generated. */
  readonly guided: GuidedReader | undefined;

  constructor(
    readonly model: TypeModel,
    readonly program: Program,
  ) {
    this.#types = reachableFrom(model);
    this.guided = program.reader.generates ? createReader(this, program.settings) : undefined;
  }

  /** Where the parser must keep the text of numbers. */
  get exactNumbers(): boolean | ExactKeys {
    return (this.#exact ??= exactPlaces(this.model, this.#types));
  }

  /** Tells a text with digits for a `t.json()` to keep. False for a type that has none. */
  get holdsDigits(): ((text: string) => boolean) | false {
    return (this.#digits ??= digitsTest(this.model, this.#types) ?? false);
  }

  get read(): Step {
    if (!this.#reader && this.#types.includes(this.program.resolver.any)) unfilledSlot();
    return (this.#reader ??= this.program.reader.step(this.model));
  }

  get write(): Step {
    return (this.#writer ??= this.program.writer.step(this.model));
  }

  get emit(): Step {
    return (this.#emitter ??= this.program.writer.emit(this.model));
  }
}

/** The models and the compiled steps of one serializer for one set of views. */
export class Program {
  readonly resolver: Resolver;
  readonly reader: Linker;
  readonly writer: Linker;
  /** For writing without a type. */
  readonly untyped: Root;
  readonly #roots = new WeakMap<object, Root>();

  constructor(
    readonly settings: Settings,
    views: readonly string[],
  ) {
    const generates = settings.codegen && canGenerate();
    this.resolver = new Resolver(settings, views);
    this.reader = createLinker(generates, settings);
    this.writer = createLinker(generates, settings, this.reader);
    this.untyped = new Root(this.resolver.any, this);
  }

  root(type: unknown): Root {
    let root = this.#roots.get(type as object);
    // A type written at the call site is new each time, so its root is found through its model.
    if (!root) this.#roots.set(type as object, (root = this.rootOf(this.resolver.resolve(type))));
    return root;
  }

  rootOf(model: TypeModel): Root {
    return cached(this.#roots, model, () => new Root(model, this));
  }
}
