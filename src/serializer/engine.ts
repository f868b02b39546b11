import { encoder } from '../codecs/byte-writer';
import type { Step } from '../codecs/codec';
import { Patch } from '../codecs/objects/patches/patch';
import { Identities } from '../codecs/objects/references/identities';
import { type Draft, FAIL, toIssue } from '../codecs/failure';
import { Run } from '../codecs/run';
import { explainOverflow, tooDeep } from '../errors/depth';
import { EncodeError, TypeMismatchError } from '../errors/errors';
import { aString, checkOptions } from '../model/check-options';
import type { Settings } from '../model/settings';
import { type JsonInput, isJsonInput, parseJson } from '../text/parse';
import { stringifyJson } from '../text/stringify';
import { Program, type Root } from './program';
import { releaseWriter, takeWriter } from './writer-pool';

/** Options for one call. */
export interface CallOptions {
  /** Maps the members that list this view, beside those that list none. */
  view?: string;
}

/** A view may come from a request, so only this many keep their compiled steps. */
const KEPT_VIEWS = 64;

/** Carries out a serializer's calls. The other entry points use it too, but it is not public. */
export class Engine {
  #plain: Program | undefined;
  readonly #views = new Map<string, Program>();
  /** In spaces. */
  readonly indent: number;

  constructor(readonly settings: Settings) {
    this.indent = settings.prettyPrint === true ? 4 : Number(settings.prettyPrint);
  }

  program(call?: CallOptions): Program {
    // `texts.map(users.deserialize)` passes an index.
    const view = call == null || typeof call === 'number' ? undefined : viewOf(call);
    const known = view === undefined ? this.#plain : this.#views.get(view);
    if (known && !known.resolver.isOutdated()) return known;
    const program = new Program(this.settings, view);
    if (view === undefined) return (this.#plain = program);
    if (this.#views.size >= KEPT_VIEWS) this.#views.clear();
    this.#views.set(view, program);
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
    const raw = parseJson(input, this.settings, root.exactNumbers);
    return this.#execute(read, raw, this.#readingRun(root, raw, true), TypeMismatchError, input);
  }

  readPlain(root: Root, raw: unknown): unknown {
    return this.#execute(root.read, raw, this.#readingRun(root, raw, false), TypeMismatchError);
  }

  populate<T extends object>(instance: T, input: unknown, call?: CallOptions, type?: unknown): T {
    const program = this.program(call);
    const root = type
      ? program.root(type)
      : program.rootOf(program.resolver.any.typeOf(instance) ?? program.resolver.any);
    const { model } = root;
    const isText = isJsonInput(input);
    const raw = isText ? parseJson(input, this.settings, root.exactNumbers) : input;
    const run = this.#readingRun(root, raw, isText);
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
    if (this.indent || !root.program.writer.generates) {
      return encoder.encode(this.writeText(root, value));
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
    return new Run(this.settings.maxDepth, this.settings.maxIssues, shares, owns);
  }

  #readingRun({ model, program }: Root, raw: unknown, parsedHere: boolean): Run {
    if (!this.settings.references) return this.#newRun(parsedHere, parsedHere);
    // The input stays as it came, since a `$ref` may make us search it.
    const run = this.#newRun(false, false);
    run.references = new Identities(() => {
      program.reader.fit(model)(raw, run, 0);
      // Unions chose their branches while some ids were still unknown.
      run.memos = undefined;
    });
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
    let result: unknown;
    try {
      result = step(value, run, 0);
    } catch (error) {
      throw explainOverflow(this.settings, error);
    }
    if (result !== FAIL) return result;
    if (run.thrown && !run.tooDeepAt) {
      // Reading has built its result in the parsed data, and has rounded some of its numbers.
      const input = text === undefined ? value : parseJson(text, this.settings, true);
      run.thrown.complete(run.pending as Draft[], Failure === EncodeError ? undefined : input);
    }
    if (!run.tooDeepAt) throw new Failure((run.pending as Draft[]).map(toIssue));
    throw tooDeep(this.settings, toIssue(run.tooDeepAt).segments);
  }
}

/** The usual `{ view: 'admin' }` is spared the full check, which allocates. */
function viewOf(call: CallOptions): string | undefined {
  let isUsual = typeof call.view === 'string';
  for (const key in call) isUsual &&= key === 'view';
  return isUsual ? call.view : checkOptions<CallOptions>(call, { view: aString }, 'a call').view;
}
