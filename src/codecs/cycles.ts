import type { Step } from './codec';
import { FAIL } from './failure';

/** Makes a writing step fail on a value that it is in the middle of writing. */
export function refuseCycles(step: Step): Step {
  return (value, run, depth) => {
    if (typeof value !== 'object' || value === null) return step(value, run, depth);
    if (!run.enter(value, step)) return FAIL;
    const result = step(value, run, depth);
    run.leave();
    return result;
  };
}
