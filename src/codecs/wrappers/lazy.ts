import type { WrapperModel } from '../../model/type-model';
import type { Codec } from '../codec';
import { refuseCycles } from '../cycles';

export const lazyCodec: Codec<WrapperModel<'lazy'>> = {
  read: ({ inner }, link) => link.step(inner),
  write: ({ inner }, link) => refuseCycles(link.step(inner)),
  emit: ({ inner }, link) => refuseCycles(link.emit(inner)),
  fit: ({ inner }, link) => link.fit(inner),
};
