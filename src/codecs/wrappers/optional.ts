import type { WrapperModel } from '../../model/type-model';
import { type Codec, YES } from '../codec';

/** Leaving a value out is its container's job. Where none can, as in an array, writing fails. */
export const optionalCodec: Codec<WrapperModel<'optional'>> = {
  read({ inner }, link) {
    const step = link.step(inner);
    return (raw, run, depth) => (raw === undefined ? undefined : step(raw, run, depth));
  },
  write: ({ inner }, link) => link.step(inner),
  emit: ({ inner }, link) => link.emit(inner),
  test: ({ inner }, value, link) => link.test(inner, value),
  fit({ inner }, link) {
    const judge = link.fit(inner);
    return (value, run, depth) => (value === undefined ? YES : judge(value, run, depth));
  },
};
