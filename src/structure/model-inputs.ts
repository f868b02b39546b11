import type { Place } from '../document/place';
import { inputFor, readsCopy } from '../document/read';
import { type Plain, isPlainContainer } from '../model/values';
import type { Root } from '../serializer/program';

/**
 * The data as models read it, during one check. One that keeps exact numbers reads a copy, and a
 * recursive structure may ask it at every level, so the parts of a copy serve those below.
 */
export class ModelInputs {
  private readonly copies = new Map<unknown, unknown>();

  get(root: Root, place: Place): unknown {
    if (!readsCopy(root)) return place.value;
    const known = this.copies.get(place.value);
    if (known) return known;
    const copy = inputFor(root, place);
    this.keep(place.value, copy);
    return copy;
  }

  private keep(original: unknown, copy: unknown): void {
    if (!isPlainContainer(original)) return;
    this.copies.set(original, copy);
    for (const key of Object.keys(original)) this.keep(original[key], (copy as Plain)[key]);
  }
}
