import { classesOf } from '../../../model/traits';
import { type FamilyModel, type ObjectModel, REF_KEY } from '../../../model/type-model';
import type { Plain } from '../../../model/values';
import type { Fail } from '../../failure';
import type { Run } from '../../run';

/** Whether the key `$ref` means anything to the type. */
export function knowsReferenceKey(model: ObjectModel | FamilyModel): boolean {
  if (model.kind === 'family') return model.references || classesOf(model).some(knowsReferenceKey);
  return model.reservedKeys.has(REF_KEY) || Boolean(model.extra?.reads);
}

/** Whether the data is what `references` writes for a repeated object, and would be read as an empty one. */
export function isUnexpectedReference(model: ObjectModel | FamilyModel, raw: Plain): boolean {
  const id = raw[REF_KEY];
  return (
    typeof id === 'string' &&
    /^\d+$/.test(id) &&
    Object.keys(raw).length === 1 &&
    !knowsReferenceKey(model)
  );
}

export function unexpectedReference(run: Run): Fail {
  return run.fail(
    'type',
    'expected an object, got a $ref to one; only a class reads it, under references: true',
  );
}
