import { js } from '../../codegen/code';
import { STRING_FORMATS } from '../../model/types/string-formats';
import type { StringModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { numberAsText } from './exact';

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

/** What the text fails to be, if anything. */
function unmet(
  { minLength = 0, maxLength = Infinity, pattern, format }: StringModel,
  text: string,
): string | undefined {
  const length =
    text.length < minLength * 2 || text.length > maxLength ? codePoints(text) : text.length;
  if (length < minLength) return `a length of at least ${minLength}`;
  if (length > maxLength) return `a length of at most ${maxLength}`;
  if (format && !STRING_FORMATS[format].test(text)) return `the format ${format}`;
  return pattern && !pattern.test(text) ? `a match for ${pattern}` : undefined;
}

export const stringCodec: Codec<StringModel> = {
  read: (model) => (raw, run) => {
    const text = model.coerce ? numberAsText(raw) : raw;
    if (typeof text !== 'string') {
      const hint = model.coerce && Number.isFinite(raw) ? ' that may already be rounded' : '';
      return run.mismatch(model.label, raw, hint);
    }
    const expected = unmet(model, text);
    return expected ? run.fail('constraint', `expected a string with ${expected}`) : text;
  },
  write: (model) => (value, run) =>
    typeof value === 'string' ? value : run.mismatch(model.label, value),
  test: (model, value, link) =>
    link.reading && isConstrained(model) ? undefined : js`typeof ${value}==="string"`,
};
