import { encoder } from '../codecs/byte-writer';
import type { Step } from '../codecs/codec';
import { Patch } from '../codecs/objects/patches/patch';
import { Identities } from '../codecs/objects/references/identities';
import { type Draft, FAIL, pathOf, toIssues } from '../codecs/failure';
import { type NativeTest, nativeTest } from '../codecs/foreign/native-values';
import { Run } from '../codecs/run';
import { explainOverflow, tooDeep } from '../errors/depth';
import { EncodeError, TypeMismatchError } from '../errors/errors';
import { takeOuterPath } from '../errors/wording';
import type { Settings } from '../model/settings';
import { type JsonInput, isJsonInput, parseJson } from '../text/parse';
import { stringifyJson } from '../text/stringify';
import { type CallOptions, viewsOf } from './call-options';
import { Program, type Root } from './program';
import { releaseWriter, takeWriter } from './writer-pool';

/** A view may come from a request, so only this many, and as many lists, keep their compiled steps. */
const KEPT_VIEWS = 64;

/** Carries out a serializer's calls. The other entry points use it too, but it is not public. */
export class Engine {
  #plain: Program | undefined;
  readonly #byView = new Map<string, Program>();
  readonly #byList = new Map<string, Program>();
  readonly #isNative: NativeTest | undefined;
  /** In spaces. */
  readonly indent: number;

  constructor(readonly settings: Settings) {
    this.indent = settings.prettyPrint === true ? 4 : Number(settings.prettyPrint);
    this.#isNative = nativeTest(settings.nativeTypes);
  }

  program(call?: CallOptions): Program {
    // `texts.map(users.deserialize)` passes an index.
    const views = call == null || typeof call === 'number' ? undefined : viewsOf(call);
    if (views !== undefined) return this.#programFor(views);
    if (this.#plain && !this.#plain.resolver.isOutdated()) return this.#plain;
    return (this.#plain = new Program(this.settings, []));
  }

  #programFor(views: string | string[]): Program {
    const isOne = typeof views === 'string';
    const programs = isOne ? this.#byView : this.#byList;
    const key = isOne ? views : JSON.stringify(views);
    const known = programs.get(key);
    if (known && !known.resolver.isOutdated()) return known;
    const program = new Program(this.settings, isOne ? [views] : views);
    if (programs.size >= KEPT_VIEWS) programs.clear();
    programs.set(key, program);
    return program;
  }

  root(type: unknown, call?: CallOptions): Root {
    return this.program(call).root(type);
  }

  /** Without a type, writing follows the value. */
  rootForWriting(type: unknown, call?: CallOptions): Root {
    return type === undefined ? this.program(call).untyped : this.root(type, call);
  }

  readText(root: Root, input: JsonInput): unknown {
    const { read } = root;
    const run = this.#readingRun(root, true);
    const raw = root.guided?.read(input) ?? this.#parse(root, input, run);
    return this.#execute(read, raw, this.#withIdentities(root, raw, run), TypeMismatchError, input);
  }

  /** With `exact`, the data may hold `ExactNumber`s. */
  readPlain(root: Root, raw: unknown, exact = false): unknown {
    const run = this.#withIdentities(root, raw, this.#readingRun(root, false));
    run.readsDigits = exact;
    return this.#execute(root.read, raw, run, TypeMismatchError);
  }

  populate<T extends object>(instance: T, input: unknown, call?: CallOptions, type?: unknown): T {
    const program = this.program(call);
    const root = type
      ? program.root(type)
      : program.rootOf(program.resolver.any.typeOf(instance) ?? program.resolver.any);
    const { model } = root;
    const isText = isJsonInput(input);
    const run = this.#readingRun(root, isText);
    const raw = isText ? this.#parse(root, input, run) : input;
    this.#withIdentities(root, raw, run);
    const patch = new Patch(program.writer, run);
    return this.#execute(
      () => patch.apply(model, instance, raw),
      raw,
      run,
      TypeMismatchError,
      isText ? input : undefined,
    ) as T;
  }

  writePlain(root: Root, value: unknown): unknown {
    return this.#execute(root.write, value, this.#newRun(false, false), EncodeError);
  }

  /** For `toPlain` alone. Other plain data is on its way to text, where `nativeTypes` has no say. */
  writeWithNatives(root: Root, value: unknown): unknown {
    const run = this.#newRun(false, false);
    if (this.#isNative) run.isNative = this.#isNative;
    return this.#execute(root.write, value, run, EncodeError);
  }

  /** Undefined where plain data would lack digits that the text has. */
  writePlainIfExact(root: Root, value: unknown): unknown {
    const run = this.#newRun(false, false);
    const plain = this.#execute(root.write, value, run, EncodeError);
    return run.droppedDigits ? undefined : plain;
  }

  writeText(root: Root, value: unknown): string {
    const run = this.#newRun(true, false);
    const plain = this.#execute(root.write, value, run, EncodeError);
    try {
      return stringifyJson(plain, this.indent, run.exact);
    } catch (error) {
      throw explainOverflow(this.settings, error);
    }
  }

  writeBytes(root: Root, value: unknown): Uint8Array<ArrayBuffer> {
    // Some polyfills of `TextEncoder` have `encode` alone.
    if (!encoder().encodeInto || this.indent || !root.program.writer.generates) {
      return encoder().encode(this.writeText(root, value));
    }
    const run = this.#newRun(true, false);
    const out = (run.out = takeWriter());
    try {
      this.#execute(root.emit, value, run, EncodeError);
      return out.bytes.slice(0, out.length);
    } finally {
      releaseWriter(out);
    }
  }

  #newRun(shares: boolean, owns: boolean): Run {
    const { maxDepth, maxIssues, maxSize } = this.settings;
    const run = new Run(maxDepth, maxIssues, shares, owns);
    // Data of any size is trusted, so its sets and maps may take as long as they need.
    if (maxSize === Infinity) run.comparisons = -Infinity;
    return run;
  }

  #readingRun(root: Root, parsedHere: boolean): Run {
    // Under `references` the input stays as it came, since a `$ref` may make us search it.
    const owns = parsedHere && !this.settings.references;
    const run = this.#newRun(owns, owns);
    run.migratesExactly = root.exactNumbers !== false;
    return run;
  }

  #parse({ exactNumbers, holdsDigits }: Root, input: JsonInput, run: Run): unknown {
    if (!holdsDigits) return parseJson(input, this.settings, exactNumbers);
    return parseJson(input, this.settings, (text) => {
      run.readsDigits = holdsDigits(text);
      return run.readsDigits || exactNumbers;
    });
  }

  #withIdentities({ model, program }: Root, raw: unknown, run: Run): Run {
    if (!this.settings.references) return run;
    run.references = new Identities(() => {
      program.reader.fit(model)(raw, run, 0);
      // Unions chose their branches while some ids were still unknown.
      run.memos = undefined;
    }, raw);
    return run;
  }

  /** `text` is what `value` was parsed from. */
  #execute(
    step: Step,
    value: unknown,
    run: Run,
    Failure: typeof TypeMismatchError,
    text?: JsonInput,
  ): unknown {
    const outerPath = takeOuterPath();
    let result: unknown;
    try {
      result = step(value, run, 0);
    } catch (error) {
      throw explainOverflow(this.settings, error);
    }
    if (result !== FAIL) return result;
    const drafts = run.pending as Draft[];
    if (run.tooDeepAt) throw tooDeep(this.settings, pathOf(run.tooDeepAt, drafts));
    if (run.thrown) {
      // Reading has built its result in the parsed data, and has rounded some of its numbers.
      const input = text === undefined ? value : parseJson(text, this.settings, true);
      run.thrown.complete(drafts, Failure === EncodeError ? undefined : input);
    }
    throw new Failure(toIssues(drafts, this.settings.messages, outerPath));
  }
}
