import { quote } from '../../errors/issue';
import type { TemporalModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Codec } from '../codec';

/** By default, a time that its zone skips or repeats would be moved or guessed. */
const EXACTLY = { disambiguation: 'reject', offset: 'reject' };

export const temporalCodec: Codec<TemporalModel> = {
  read({ form, label, factory }) {
    const pattern = new RegExp(form.pattern);
    return (raw, run) => {
      // A value may be of another implementation than the declared class.
      const text = typeof raw === 'object' && builtinTag(raw) === form.tag ? String(raw) : raw;
      if (typeof text !== 'string') return run.mismatch(label, raw);
      if (!pattern.test(text)) return run.fail('value', `expected ${label}, got ${quote(text)}`);
      try {
        return factory.from(text, EXACTLY);
      } catch (cause) {
        const message = `expected ${label}, got ${quote(text)}, which names no single such value`;
        return run.fail('value', message, { cause });
      }
    };
  },
  write:
    ({ form }) =>
    (value, run) =>
      builtinTag(value) === form.tag ? String(value) : run.mismatch(`a ${form.tag}`, value),
};
