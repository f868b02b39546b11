import { synchronous } from '../../errors/promises';
import type { RefineModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { FAIL } from '../failure';
import type { Run } from '../run';
import { transparent } from './transparent';

export const refineCodec: Codec<RefineModel> = {
  ...transparent,
  read({ inner, test, message }, link) {
    const step = link.step(inner);
    const check = (value: unknown, run: Run): unknown => {
      let passed: unknown;
      try {
        passed = synchronous(test(value), 'The test of t.refine');
      } catch (error) {
        return run.threw('the test of t.refine', error, value, inner);
      }
      if (passed) return value;
      return typeof message === 'string'
        ? run.fail('constraint', message, { isWorded: true })
        : run.fail('constraint', 'expected a value that passes its test', { wordings: [message] });
    };
    return (raw, run, depth) => {
      const { references } = run;
      const loops = references?.loops;
      const value = step(raw, run, depth);
      if (value === FAIL) return FAIL;
      // A value that leads back into a cycle is not whole yet.
      const waits = references?.loops !== loops && references?.defers(() => check(value, run));
      return waits ? value : check(value, run);
    };
  },
};
