import type { RefineModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { FAIL } from '../run';

export const refineCodec: Codec<RefineModel> = {
  read({ inner, test, message }, link) {
    const step = link.step(inner);
    return (raw, run, depth) => {
      const value = step(raw, run, depth);
      if (value === FAIL) return FAIL;
      try {
        return test(value) ? value : run.fail('constraint', message);
      } catch (error) {
        return run.threw('the test of t.refine', error, value);
      }
    };
  },
  write: ({ inner }, link) => link.step(inner),
  emit: ({ inner }, link) => link.emit(inner),
  fit: ({ inner }, link) => link.fit(inner),
};
