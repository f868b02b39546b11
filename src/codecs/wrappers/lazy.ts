import type { WrapperModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { refuseCycles } from '../cycles';
import { transparent } from './transparent';

export const lazyCodec: Codec<WrapperModel<'lazy'>> = {
  ...transparent,
  write: ({ inner }, link) => refuseCycles(link.step(inner)),
  emit: ({ inner }, link) => refuseCycles(link.emit(inner)),
};
