import type { Constructor } from '../../declarations/type';
import type { Settings } from '../../model/settings';
import type { TypeModel } from '../../model/type-model';
import type { Engine } from '../../serializer/engine';
import type { RouteType } from '../routes/route-type';
import type { Setup } from '../setup';
import type { Endpoint } from './endpoints';
import type { Note } from './findings';
import type { LegacyDeclarations } from './legacy/declarations';
import { type Enforcement, checkMappedClasses } from './legacy/on-mapped-classes';
import { classesBelow } from './legacy/on-unmapped-classes';
import { type Direction, compile } from './models';

/** The check of one endpoint. */
export interface Inspection {
  readonly endpoint: Endpoint;
  readonly setup: Setup;
  readonly settings: Settings;
  readonly legacy: LegacyDeclarations;
  readonly note: Note;
}

/** How an unmapped class is refused as a member's type. */
const UNMAPPED = / is not mapped\. /;

/** Checks a type that classwire reads or writes, all the way down. Gives its models. */
export function checkType(
  inspection: Inspection,
  engine: Engine,
  declared: RouteType,
  direction: Direction,
  enforcement: Enforcement,
): readonly TypeModel[] {
  const { models, faults } = compile(engine, declared, direction);
  for (const fault of faults) {
    if (enforcement !== 'both' || !UNMAPPED.test(fault)) inspection.note('model', fault);
  }
  for (const model of models) checkMappedClasses(inspection, model, direction, enforcement);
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
