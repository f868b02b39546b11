import type { OptionalModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { transparent } from './transparent';
import { EXACT } from '../unions/fit';

/** Leaving a value out is its container's job. Where none can, as in an array, writing fails. */
export const optionalCodec: Codec<OptionalModel> = {
  ...transparent,
  read({ inner }, link) {
    const step = link.step(inner);
    return (raw, run, depth) => (raw === undefined ? undefined : step(raw, run, depth));
  },
  write({ inner, omits }, link) {
    const step = link.step(inner);
    if (!omits) return step;
    return (value, run, depth) => (value === undefined ? undefined : step(value, run, depth));
  },
  test: ({ inner }, value, link) => link.test(inner, value),
  fit({ inner }, link) {
    const judge = link.fit(inner);
    return (value, run, depth) => (value === undefined ? EXACT : judge(value, run, depth));
  },
};
