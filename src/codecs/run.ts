import type { IssueCode, IssueMessage, Segment } from '../errors/issue';
import { cached } from '../model/cached';
import type { TypeModel } from '../model/type-model';
import { describe } from '../model/values';
import type { ByteWriter } from './byte-writer';
import { type Draft, FAIL, type Fail } from './failure';
import type { Identities } from './objects/references/identities';
import type { ParentTags } from './objects/tags/parent-keys/parent-tags';
import { reportThrown } from './thrown/report-thrown';
import type { ThrownMessages } from './thrown/thrown-messages';
import type { SkippedKey } from './unions/telling-keys';
import { isPromise } from '../errors/promises';
import { isUnloaded } from '../model/relations';

/** More issues than this go up as one, or each level would take a step for each of them. */
const LARGEST_UNBUNDLED = 100;

function loadingHint(value: unknown): string | undefined {
  if (isPromise(value)) return ', whose value is not loaded; await it first';
  return isUnloaded(value) ? ' that is not loaded; load it first, or leave it out' : undefined;
}

/**
 * The state of one call. No path is kept while all goes well. When `items[2].price` fails, its
 * codec returns `run.fail(...)`, the item does `failed = run.collect(failed, 'price')`, reads its
 * other members and returns `run.failWith(failed)`, and so do the array and the root.
 */
export class Run {
  /** The issues of the step that has just failed. */
  pending: Draft[] | undefined;
  /** No more issues are taken, and no more containers are entered. */
  halted = false;
  /** The one issue that marks where `maxDepth` was passed. */
  tooDeepAt: Draft | undefined;
  /** The output holds an `ExactNumber`. */
  exact = false;
  /** The input may hold an `ExactNumber` whose digits a `t.json()` keeps. */
  readsDigits = false;
  /** No `t.json()` has needed more than a look so far. */
  skimsJson = true;
  /** The output is plain data, and came from a value with such digits. */
  droppedDigits = false;
  /** The type has an exact number, so a migration must not see any rounded. */
  migratesExactly = true;
  /** What keys that share a hash have cost the sets and maps so far. */
  comparisons = 0;
  /** The values being written that could hold themselves, each followed by its type. */
  trail: unknown[] | undefined;
  /** Results that must be worked out only once, by the one who asks and then by input. */
  memos: Map<unknown, Map<unknown, unknown>> | undefined;
  references: Identities | undefined;
  /** Kept while a union's branch is written that may need them to read back. */
  skippedKeys: SkippedKey[] | undefined;
  /** Declared only, so that a call in which nothing throws does not pay for the field. */
  declare thrown: ThrownMessages | undefined;
  /** Set by `toPlain` under `nativeTypes`: whether a value is left as it is. */
  declare isNative: ((value: unknown) => boolean) | undefined;
  /** Those of the nearest object around the value that has a `tagFrom`. */
  declare parentTags: ParentTags | undefined;
  /** Under `readsDigits`: what `t.preprocess` has made of each value of the input. */
  declare prepared: Map<unknown, unknown> | undefined;
  out!: ByteWriter;
  declare maxDepth: number;
  declare private issuesLeft: number;
  /** The result may share containers with the input: it came from our parser, or is soon text. */
  declare shares: boolean;
  /** The input came from our parser, so the result may be built in it. */
  declare owns: boolean;

  constructor(maxDepth: number, maxIssues: number, shares: boolean, owns: boolean) {
    this.maxDepth = maxDepth;
    this.issuesLeft = maxIssues;
    this.shares = shares;
    this.owns = owns;
  }

  fail(code: IssueCode, message: string, details?: Partial<Draft>): Fail {
    this.pending = this.halted ? [] : [{ steps: [], code, message, ...details }];
    if (--this.issuesLeft <= 0) this.halt();
    return FAIL;
  }

  /** Reports that the option `rule` of a type, whose value as JSON is `limit`, is not met. */
  broke(
    type: { readonly message?: IssueMessage },
    rule: string,
    limit: string | number | boolean,
    message: string,
  ): Fail {
    const wordings = type.message === undefined ? undefined : [type.message];
    return this.fail('constraint', message, { rule, params: { [rule]: limit }, wordings });
  }

  /** Fails one step further down, at a key or an index that no codec was called for. */
  failAt(step: Segment, code: IssueCode, message: string): Fail {
    this.fail(code, message);
    return this.under(step);
  }

  mismatch(expected: string, value: unknown, hint = ''): Fail {
    return this.fail(
      'type',
      `expected ${expected}, got ${describe(value)}${loadingHint(value) ?? hint}`,
      value === null ? { gotNull: true } : undefined,
    );
  }

  /**
   * Reports an exception from the user's code, which was given `input`, or is an accessor of `holder`.
   * `type` has the members that a `RuleError` may name.
   */
  threw(who: string, error: unknown, input: unknown, type?: TypeModel, holder?: object): Fail {
    return reportThrown({ who, input, type, holder }, error, this);
  }

  /** What a container returns at `maxDepth`. After a halt that is every container, with no issue. */
  tooDeep(): Fail {
    this.fail('value', '');
    this.tooDeepAt ??= this.pending?.[0];
    this.halt();
    return FAIL;
  }

  /** Adds the pending issues to a container's own, as those of its child at `step`. */
  collect(failed: Draft[] = [], step?: Segment): Draft[] {
    const pending = this.pending as Draft[];
    if (
      step !== undefined &&
      pending.length > LARGEST_UNBUNDLED &&
      !pending.some((it) => it.skipsStep)
    ) {
      failed.push({ ...pending[0], steps: [step], bundled: pending });
      return failed;
    }
    for (const draft of pending) {
      if (draft.skipsStep) draft.skipsStep = false;
      else if (step !== undefined) draft.steps.push(step);
      failed.push(draft);
    }
    return failed;
  }

  failWith(failed: Draft[]): Fail {
    this.pending = failed;
    return FAIL;
  }

  /** Passes on the failure of the child at `step`. */
  under(step: Segment): Fail {
    return this.failWith(this.collect([], step));
  }

  /** The same for a member that is any number of steps away. */
  underPath(path: readonly Segment[]): Fail {
    const pending = this.pending as Draft[];
    for (const draft of pending) {
      if (draft.skipsStep) draft.skipsStep = false;
      else draft.steps.push(...[...path].reverse());
    }
    return FAIL;
  }

  /** Notes that `value` is being written as `type`. False, with an issue, if it already is. */
  enter(value: unknown, type: unknown): boolean {
    const trail = (this.trail ??= []);
    for (let index = 0; index < trail.length; index += 2) {
      if (trail[index] === value && trail[index + 1] === type) {
        this.fail(
          'cycle',
          'this object contains itself; the references setting writes cycles of class instances',
        );
        // Going on would list every way round a dense graph.
        this.halt();
        return false;
      }
    }
    trail.push(value, type);
    return true;
  }

  leave(): void {
    const trail = this.trail as unknown[];
    trail.pop();
    trail.pop();
  }

  /** Puts what a `write` step returned into `out`, or passes its failure on. */
  emit(plain: unknown): unknown {
    return plain === FAIL ? FAIL : this.out.value(plain, this.exact);
  }

  once<T extends object>(asker: unknown, input: unknown, work: () => T): T {
    const memo = cached((this.memos ??= new Map()), asker, () => new Map());
    return cached(memo, input, work) as T;
  }

  private halt(): void {
    this.halted = true;
    this.maxDepth = 0;
  }
}
