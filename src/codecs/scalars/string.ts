import { js } from '../../codegen/code';
import { STRING_FORMATS } from '../../model/formats/string-formats';
import type { StringModel } from '../../model/type-model';
import type { Codec } from '../codec';
import type { Run } from '../run';
import { MISFIT } from '../unions/fit';
import { fitScalar } from '../unions/fit-scalar';
import { numberAsText } from './exact';
import { isRefusal, verdictAhead, verdictOn } from './own-format';

const EXPECTED = 'expected a string with';

function readsAsItIs(model: StringModel): boolean {
  const { minLength, maxLength, pattern, format, trim } = model;
  return !trim && (minLength ?? maxLength ?? pattern ?? format ?? model.case) === undefined;
}

function normalized(model: StringModel, given: string): string {
  const text = model.trim ? given.trim() : given;
  if (!model.case) return text;
  return model.case === 'lower' ? text.toLowerCase() : text.toUpperCase();
}

function codePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1) {
    count++;
  }
  return count;
}

function notOfFormat(model: StringModel, name: string, run: Run): unknown {
  return run.broke(model, 'format', name, `${EXPECTED} the format ${name}`);
}

/** The text, if it meets the constraints. */
function constrained(model: StringModel, text: string, run: Run): unknown {
  const { minLength = 0, maxLength = Infinity, pattern, format } = model;
  const length =
    text.length < minLength * 2 || text.length > maxLength ? codePoints(text) : text.length;
  if (length < minLength) {
    return run.broke(
      model,
      'minLength',
      minLength,
      `${EXPECTED} a length of at least ${minLength}`,
    );
  }
  if (length > maxLength) {
    return run.broke(model, 'maxLength', maxLength, `${EXPECTED} a length of at most ${maxLength}`);
  }
  if (typeof format === 'object') {
    const verdict = verdictOn(format, text, run);
    if ('error' in verdict) {
      return run.threw(`the test of the format ${format.name}`, verdict.error, text);
    }
    if (!verdict.passed) return notOfFormat(model, format.name, run);
  } else if (format && !STRING_FORMATS[format].test(text)) {
    return notOfFormat(model, format, run);
  }
  return pattern && !pattern.test(text)
    ? run.broke(model, 'pattern', pattern.source, `${EXPECTED} a match for ${pattern}`)
    : text;
}

export const stringCodec: Codec<StringModel> = {
  read: (model) => (raw, run) => {
    const text = model.coerce ? numberAsText(raw) : raw;
    if (typeof text !== 'string') {
      const hint = model.coerce && Number.isFinite(raw) ? ' that may already be rounded' : '';
      return run.mismatch(model.label, raw, hint);
    }
    return constrained(model, normalized(model, text), run);
  },
  write: (model) => (value, run) =>
    typeof value === 'string' ? value : run.mismatch(model.label, value),
  test: (model, value, link) =>
    link.reading && !readsAsItIs(model) ? undefined : js`typeof ${value}==="string"`,
  fit(model, link) {
    const { format } = model;
    if (!link.reading || typeof format !== 'object') return fitScalar(model, link);
    const withoutFormat = link.fit({ ...model, format: undefined });
    return (raw, run, depth) => {
      const fit = withoutFormat(raw, run, depth);
      if (!fit.fits) return fit;
      const verdict = verdictAhead(format, normalized(model, numberAsText(raw) as string), run);
      // A fault in the test is for reading to report. Passing on to the next branch would hide it.
      const isMeant = 'error' in verdict ? !isRefusal(verdict.error) : verdict.passed;
      return isMeant ? fit : MISFIT;
    };
  },
};
