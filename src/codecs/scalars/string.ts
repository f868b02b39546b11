import { js } from '../../codegen/code';
import { STRING_FORMATS } from '../../model/types/string-formats';
import type { StringModel } from '../../model/type-model';
import type { Codec } from '../codec';
import type { Run } from '../run';
import { numberAsText } from './exact';

const EXPECTED = 'expected a string with';

function isConstrained({ minLength, maxLength, pattern, format }: StringModel): boolean {
  return (minLength ?? maxLength ?? pattern ?? format) !== undefined;
}

function codePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1) {
    count++;
  }
  return count;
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
  if (format && !STRING_FORMATS[format].test(text)) {
    return run.broke(model, 'format', format, `${EXPECTED} the format ${format}`);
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
    return constrained(model, text, run);
  },
  write: (model) => (value, run) =>
    typeof value === 'string' ? value : run.mismatch(model.label, value),
  test: (model, value, link) =>
    link.reading && isConstrained(model) ? undefined : js`typeof ${value}==="string"`,
};
