import { DefinitionError } from '../../errors/errors';
import type { AnyModel, TypeModel } from '../../model/type-model';
import { describe } from '../../model/values';
import type { Codec, Step } from '../codec';
import { refuseCycles } from '../cycles';
import { EXACT } from '../unions/fit';
import { isPromise, synchronous } from '../../errors/promises';
import { isUnloaded } from '../../model/relations';
import { FAIL } from '../failure';
import { wrapperWriter } from '../foreign/to-json';

export function unfilledSlot(): never {
  throw new DefinitionError(
    'A t.param has no type to read. Name the class as t.generic(Class, ...types)',
  );
}

function byValue(model: AnyModel, compile: (type: TypeModel) => Step): Step {
  const { typeOf, wrapper } = model;
  const open = wrapperWriter(model, 'the converter');
  const viaWrapper: Step = (value, run, depth) => {
    const convert = (): unknown => synchronous((value as Date).toJSON(), 'A converter or toJSON');
    const content = open(value as object, run, convert);
    return content === FAIL ? FAIL : compile(model)(content, run, depth);
  };
  // Classes look out for cycles themselves, and under `references` they may have them.
  const container = refuseCycles((value, run, depth) => {
    const type = typeOf(value) as TypeModel;
    return (type === wrapper ? viaWrapper : compile(type))(value, run, depth);
  });
  return (value, run, depth) => {
    const type = typeOf(value);
    if (type) {
      const isClass = type.kind === 'object' || type.kind === 'family';
      const step = isClass || typeof value !== 'object' ? compile(type) : container;
      return step(value, run, depth);
    }
    if (isPromise(value) || isUnloaded(value)) return run.mismatch(model.label, value);
    const hint =
      typeof value === 'object' ? '; decorate its members, or give it a converter or toJSON' : '';
    return run.fail('type', `${describe(value)} cannot be written${hint}`);
  };
}

export const anyCodec: Codec<AnyModel> = {
  read: () => unfilledSlot,
  write: (model, link) => byValue(model, link.step),
  emit: (model, link) => byValue(model, link.emit),
  fit: () => () => EXACT,
};
