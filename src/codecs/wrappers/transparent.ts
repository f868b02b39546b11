import type { WrapperModel } from '../../model/type-model';
import type { Codec } from '../codec';

/** A wrapper that changes nothing. A real one replaces the parts in which it differs. */
export const transparent: Codec<WrapperModel<string>> = {
  read: ({ inner }, link) => link.step(inner),
  write: ({ inner }, link) => link.step(inner),
  emit: ({ inner }, link) => link.emit(inner),
  fit: ({ inner }, link) => link.fit(inner),
};
