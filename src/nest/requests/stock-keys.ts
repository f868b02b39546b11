import type { TypeModel } from '../../model/type-model';
import { type Plain, copyOf, isPlain, setKey } from '../../model/values';
import { declaresMember, objectsAmong, shapesAtIndex, shapesAtKey, shapesOf } from './places';
import { rulesOf } from './readings';

/**
 * The data without the keys that `unknownKeys: 'error'` would refuse although a `ValidationPipe`
 * reads them: those of the members that only class-validator declares.
 */
export function withoutStockKeys(model: TypeModel, data: unknown, maxDepth: number): unknown {
  const convert = (shapes: readonly TypeModel[], value: unknown, depth: number): unknown => {
    if (typeof value !== 'object' || !shapes.length || depth > maxDepth) return value;
    if (Array.isArray(value)) {
      const items = value.map((it, at) => convert(shapesAtIndex(shapes, at), it, depth + 1));
      return items.every((it, at) => it === value[at]) ? value : items;
    }
    if (!isPlain(value)) return value;
    let copy: Plain | undefined;
    for (const [key, item] of Object.entries(value)) {
      const inner = shapesAtKey(shapes, key);
      if (inner) {
        const next = convert(inner, item, depth + 1);
        if (next !== item) setKey((copy ??= copyOf(value)), key, next);
      } else if (isStockKey(shapes, key)) {
        delete (copy ??= copyOf(value))[key];
      }
    }
    return copy ?? value;
  };
  return convert(shapesOf([model]), data, 0);
}

function isStockKey(shapes: readonly TypeModel[], key: string): boolean {
  return objectsAmong(shapes).some(
    (it) =>
      it.rejectsUnknownKeys &&
      !declaresMember(it, key) &&
      rulesOf(it.class).some((rule) => rule.propertyName === key),
  );
}
