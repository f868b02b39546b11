import { required } from '../../errors/platform';
import type { UrlModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Codec } from '../codec';

function isUrl(value: unknown): value is URL {
  return builtinTag(value) === 'URL';
}

export const urlCodec: Codec<UrlModel> = {
  read:
    ({ label }) =>
    (raw, run) => {
      if (typeof raw !== 'string' && !isUrl(raw)) return run.mismatch(label, raw);
      const Url = required('URL', 'Reading a URL');
      try {
        return new Url(raw);
      } catch {
        return run.fail('value', `expected ${label}, got other text`);
      }
    },
  write: () => (value, run) => (isUrl(value) ? value.href : run.mismatch('a URL', value)),
};
