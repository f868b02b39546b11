import type { NumberTextModel } from '../../model/type-model';
import { kindOf } from '../../model/values';
import { ExactNumber } from '../../text/exact-number';
import { NUMBER_TEXT } from '../../text/tokens';
import type { Codec } from '../codec';
import { readNumberText, writeNumberText } from './exact';

export const numberTextCodec: Codec<NumberTextModel> = {
  read: (model) => (raw, run) => {
    if (raw instanceof ExactNumber) return raw.keptText();
    if (kindOf(raw) === 'number') return readNumberText(raw as number, run);
    if (typeof raw === 'bigint') return String(raw);
    return model.coerce && typeof raw === 'string' && NUMBER_TEXT.test(raw)
      ? raw
      : run.mismatch(model.label, raw);
  },
  write: () => (value, run) => {
    if (typeof value !== 'string') return run.mismatch('the text of a number', value);
    return NUMBER_TEXT.test(value)
      ? writeNumberText(value, run)
      : run.fail('value', 'expected the text of a JSON number, got other text');
  },
};
