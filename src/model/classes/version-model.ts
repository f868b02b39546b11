import { optionsOf } from '../../declarations/class-options';
import type { Constructor } from '../../declarations/type';
import { DefinitionError } from '../../errors/errors';
import type { VersionModel } from '../type-model';

const NONE = {};

/** The oldest migrations may be dropped, but those that remain must lead to the current version. */
export function versionOf(type: Constructor): VersionModel | undefined {
  const { version, migrations = NONE } = optionsOf(type);
  const steps = Object.keys(migrations);
  const first = (version ?? 1) - steps.length;
  if (first < 1 || steps.some((step, index) => step !== String(first + index))) {
    throw new DefinitionError(
      `The migrations (from ${steps.join(', ')}) must lead to version ${version ?? 1} one step at a time`,
    );
  }
  return version === undefined ? undefined : { current: version, migrations };
}
