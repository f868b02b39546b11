import { synchronous } from '../../errors/promises';
import type { StandIn } from '../../model/stand-ins';
import { layersOf } from '../../model/traits';
import type { TypeModel } from '../../model/type-model';
import { builtinTag } from '../../model/values';
import type { Step } from '../codec';
import { COERCED, Fit, type Judge } from '../unions/fit';
import { isInstance } from '../wrappers/custom';

// A value of a listed class where its converter's wire type is due, as an `ObjectId` in a `String`
// member. Only the steps of such types get the layer, and generated code tests a scalar before its step.

/** Any branch that takes the value as it is comes first. */
const LAST_RESORT = new Fit(COERCED, 0);

/** Whether the type takes the object without help. */
function takes(type: TypeModel, value: object): boolean {
  if (type.kind === 'custom' && !type.class) return true;
  if ('class' in type && type.class) return isInstance(value, type.class);
  if (type.kind === 'temporal') return builtinTag(value) === type.form.tag;
  const kind = type.kind === 'tuple' ? 'array' : type.kind === 'bytes' ? 'uint8array' : type.kind;
  return kind !== 'object' && builtinTag(value).toLowerCase() === kind;
}

type Finder = (value: object) => StandIn | undefined;

function finder(model: TypeModel, standIns: readonly StandIn[]): Finder | undefined {
  // A union converts first, since only the result tells the branch.
  const layers = model.kind === 'union' ? layersOf(model, false) : [model];
  const due = standIns.filter(({ kinds }) => layers.some((it) => kinds.includes(it.kind)));
  if (!due.length) return undefined;
  return (value) => {
    if (value.constructor === Array || value.constructor === Object) return undefined;
    const own = standIns.find((it) => isInstance(value, it.class));
    return own && due.includes(own) && !layers.some((it) => takes(it, value)) ? own : undefined;
  };
}

export function convertingStandIns(
  model: TypeModel,
  step: Step,
  standIns: readonly StandIn[],
): Step {
  const find = finder(model, standIns);
  if (!find) return step;
  return (value, run, depth) => {
    const standIn = typeof value === 'object' && value !== null && find(value);
    if (!standIn) return step(value, run, depth);
    let wire: unknown;
    try {
      wire = synchronous(standIn.write(value), 'A converter or toJSON');
    } catch (error) {
      return run.threw('the converter', error, value, model);
    }
    return step(wire, run, depth);
  };
}

/** It spares a judge from trying the step, which would run the converter. */
export function judgingStandIns(
  model: TypeModel,
  judge: Judge,
  standIns: readonly StandIn[],
): Judge {
  const find = finder(model, standIns);
  if (!find) return judge;
  return (value, run, depth) =>
    typeof value === 'object' && value !== null && find(value)
      ? LAST_RESORT
      : judge(value, run, depth);
}
