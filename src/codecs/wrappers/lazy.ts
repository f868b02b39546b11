import type { WrapperModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { refuseCycles } from '../cycles';
import { transparent } from './transparent';
import { judgedOnce } from '../unions/fit';

export const lazyCodec: Codec<WrapperModel<'lazy'>> = {
  ...transparent,
  write: ({ inner }, link) => refuseCycles(link.step(inner)),
  emit: ({ inner }, link) => refuseCycles(link.emit(inner)),
  fit: ({ inner }, link) => judgedOnce(link.fit(inner), !link.reading),
};
