import { cached } from '../../model/cached';
import { reachableFrom } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { builtinTag, copyOf, isPlain, setKey } from '../../model/values';
import { shapesAtIndex, shapesAtKey, shapesOf } from './places';

const holdsBytes = new WeakMap<TypeModel, boolean>();

/** A transport that sends JSON makes this of a `Buffer`. */
function bytesIn(value: unknown): Uint8Array | undefined {
  if (builtinTag(value) === 'ArrayBuffer') return new Uint8Array(value as ArrayBuffer);
  if (!isPlain(value) || value.type !== 'Buffer' || !Array.isArray(value.data)) return undefined;
  const isByte = (it: unknown): boolean => typeof it === 'number' && (it & 255) === it;
  return value.data.every(isByte) ? Uint8Array.from(value.data) : undefined;
}

/** The payload of a message, with a buffer in any of its forms as bytes where the type has bytes. */
export function withBytes(model: TypeModel, payload: unknown, maxDepth: number): unknown {
  const isBytes = (it: TypeModel): boolean => it.kind === 'bytes';
  if (!cached(holdsBytes, model, () => reachableFrom(model).some(isBytes))) return payload;
  const convert = (shapes: readonly TypeModel[], value: unknown, depth: number): unknown => {
    if (typeof value !== 'object' || !shapes.length || depth > maxDepth) return value;
    const bytes = shapes.some(isBytes) && bytesIn(value);
    if (bytes) return bytes;
    if (Array.isArray(value)) {
      return value.map((it, index) => convert(shapesAtIndex(shapes, index), it, depth + 1));
    }
    if (!isPlain(value)) return value;
    const copy = copyOf(value);
    for (const [key, item] of Object.entries(value)) {
      setKey(copy, key, convert(shapesAtKey(shapes, key) ?? [], item, depth + 1));
    }
    return copy;
  };
  return convert(shapesOf([model]), payload, 0);
}
