import { DefinitionError } from '../../../errors/errors';
import { synchronous } from '../../../errors/promises';
import { construct } from '../../../model/classes/sample';
import type { ObjectModel } from '../../../model/type-model';
import { describe } from '../../../model/values';
import type { Run } from '../../run';

/** The object that members are read into: the instance, or its creator's argument. */
export function begin(model: ObjectModel, run: Run): object {
  const type = model.class;
  if (!type || model.creator) return {};
  const instance: object = model.constructs ? construct(type) : Object.create(type.prototype);
  const entry = run.references?.current;
  if (entry && !model.embedded) entry.result = instance;
  return instance;
}

export function runHooks(model: ObjectModel, instance: object, run: Run): unknown {
  try {
    for (const hook of model.hooks) synchronous(hook(instance), 'A @JsonComplete method');
    return instance;
  } catch (error) {
    return run.threw('a @JsonComplete method', error, instance, model);
  }
}

/** Runs the creator and the hooks on an object that has no issue. */
export function finish(model: ObjectModel, target: object, run: Run): unknown {
  let instance = target;
  if (model.creator) {
    try {
      instance = synchronous(model.creator(target), 'A @JsonCreator') as object;
    } catch (error) {
      return run.threw(`the creator of ${model.name}`, error, target, model);
    }
    if (!(model.class && instance instanceof model.class)) {
      throw new DefinitionError(
        `The @JsonCreator of ${model.name} must return an instance of it, not ${describe(instance)}`,
      );
    }
  }
  if (!model.hooks.length || run.references?.defers(() => runHooks(model, instance, run))) {
    return instance;
  }
  return runHooks(model, instance, run);
}
