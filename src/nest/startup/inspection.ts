import { nameOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import type { Settings } from '../../model/settings';
import type { CustomModel, TypeModel } from '../../model/type-model';
import type { Engine } from '../../serializer/engine';
import type { RouteType } from '../routes/route-type';
import type { Setup } from '../setup';
import type { Endpoint } from './endpoints';
import type { Note } from './findings';
import type { LegacyDeclarations } from './legacy/declarations';
import { type Enforcement, checkMappedClasses } from './legacy/on-mapped-classes';
import { classesBelow } from './legacy/on-unmapped-classes';
import { type Direction, compile, objectsIn, typesIn } from './models';

/** The check of one endpoint. */
export interface Inspection {
  readonly endpoint: Endpoint;
  readonly setup: Setup;
  readonly settings: Settings;
  readonly legacy: LegacyDeclarations;
  readonly note: Note;
  /** Its body is known to come parsed only. */
  readonly lacksRawBody: boolean;
}

/** Checks a type that classwire reads or writes, all the way down. Gives its models. */
export function checkType(
  inspection: Inspection,
  engine: Engine,
  declared: RouteType,
  direction: Direction,
  enforcement: Enforcement,
): readonly TypeModel[] {
  const { models, faults } = compile(engine, declared, direction);
  for (const fault of faults) inspection.note('model', fault);
  for (const model of models) {
    checkMappedClasses(inspection, model, direction, enforcement);
    if (direction === 'reads' && enforcement !== 'both') {
      checkLentClasses(inspection, model);
    }
  }
  return models;
}

/** Checks the mapped classes that an unmapped one holds, where they go by their own rules. */
export function checkNested(
  inspection: Inspection,
  root: Constructor,
  direction: Direction,
  enforcement: Enforcement,
): void {
  for (const { type } of classesBelow(inspection, root, direction).mapped) {
    checkType(inspection, inspection.setup.engine, { type }, direction, enforcement);
  }
}

/** Once classwire/compat is loaded, an unmapped class passes as a member's type. Only its pipe reads one. */
function checkLentClasses({ note }: Inspection, root: TypeModel): void {
  const isLent = (it: TypeModel): it is CustomModel & { class: Constructor } =>
    it.kind === 'custom' && !!it.isLent;
  for (const holder of objectsIn(root, 'reads')) {
    for (const { name, type, reads } of holder.members) {
      const lent = reads && typesIn(type, 'reads', () => false).find(isLent);
      if (!lent) continue;
      note(
        'mixed',
        `${holder.name ?? 'An object'}.${name}: ${nameOf(lent.class)} is not mapped. Decorate its ` +
          'members, or use the ValidationPipe of classwire/compat',
      );
    }
  }
}
