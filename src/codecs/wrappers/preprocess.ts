import { synchronous } from '../../errors/promises';
import { cached } from '../../model/cached';
import { isExact, reachableFrom } from '../../model/traits';
import type { PreprocessModel } from '../../model/type-model';
import type { Plain } from '../../model/values';
import type { Codec, Step } from '../codec';
import { notePrepared } from '../digits/kept-digits';
import { lendToMigrations } from '../objects/versions/migration-data';
import type { Run } from '../run';
import { EXACT } from '../unions/fit';
import { transparent } from './transparent';

type Outcome = { readonly value: unknown } | { readonly error: unknown };

function preparer(model: PreprocessModel): (raw: unknown, run: Run) => Outcome {
  const { prepare } = model;
  const exactly = reachableFrom(model).some((it) => isExact(it) || it.kind === 'json');
  const call = (value: unknown): unknown =>
    synchronous(prepare(value), 'The function of t.preprocess');
  const attempt = (raw: unknown): Outcome => {
    try {
      // A primitive needs no copy.
      if (typeof raw !== 'object') return { value: call(raw) };
      const [copy, takeBack] = lendToMigrations({ value: raw }, exactly, false);
      return takeBack({ value: call(copy.value) }) as Outcome;
    } catch (error) {
      return { error };
    }
  };
  return (raw, run) => {
    // The search for an `$id` comes by too, and must find the very objects that are then read.
    const memos = typeof raw === 'object' && raw && run.references?.migrated;
    if (!memos) return attempt(raw);
    const memo = cached(memos, model, () => new Map());
    return cached(memo, raw as Plain, () => attempt(raw)) as Outcome;
  };
}

/** Lets `body` see what the function makes of a value, and the value that it was made of. */
export function withPreprocess(
  model: PreprocessModel,
  body: (value: unknown, run: Run, depth: number, raw: unknown) => unknown,
): Step {
  const prepared = preparer(model);
  return (raw, run, depth) => {
    if (raw === undefined) return body(raw, run, depth, raw);
    const outcome = prepared(raw, run);
    if ('error' in outcome) {
      return run.threw('the function of t.preprocess', outcome.error, raw, model.inner);
    }
    // The function may hand out containers of its own, such as a shared default.
    const { shares, owns } = run;
    run.shares = run.owns = false;
    const result = body(outcome.value, run, depth, raw);
    run.shares = shares;
    run.owns = owns;
    notePrepared(raw, outcome.value, run);
    return result;
  };
}

export const preprocessCodec: Codec<PreprocessModel> = {
  ...transparent,
  read: (model, link) => withPreprocess(model, link.step(model.inner)),
  fit(model, link) {
    const judge = link.fit(model.inner);
    if (!link.reading) return judge;
    const prepared = preparer(model);
    // Only a tag chooses a branch that holds one, so nothing but the search has to look inside.
    return (raw, run, depth) => {
      if (!run.references?.indexing || typeof raw !== 'object' || !raw) return EXACT;
      const outcome = prepared(raw, run);
      return 'error' in outcome ? EXACT : judge(outcome.value, run, depth);
    };
  },
};
