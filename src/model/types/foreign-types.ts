import { temporalForm } from '../../dates/temporal';
import { nameOf } from '../../declarations/class-options';
import { isSubclass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { type Scope, shape } from '../resolving/scope';
import type { TemporalModel, TypeModel } from '../type-model';

function itself(value: unknown): unknown {
  return value;
}

/** The model of a class that others define and that needs no converter: Temporal's, or a native type. */
export function foreignType(scope: Scope, type: Constructor): TypeModel | undefined {
  const form = temporalForm(type);
  if (form) {
    return {
      ...shape(scope, 'temporal', `a ${form.tag} such as "${form.example}"`, 'string'),
      form,
      factory: type as unknown as TemporalModel['factory'],
    };
  }
  if (!scope.settings.nativeTypes.some((it) => isSubclass(type, it as Constructor))) {
    return undefined;
  }
  // As a converter's class, it is taken from plain data and known in unions.
  const inner = shape(scope, 'textless', `an instance of ${nameOf(type)}`);
  return { kind: 'custom', class: type, inner, read: itself, write: itself };
}
