import { js } from '../../codegen/code';
import type { WrapperModel } from '../../model/type-model';
import type { Codec, Linker, Step } from '../codec';
import { EXACT } from '../unions/fit';

function convert({ inner }: WrapperModel<'nullable'>, link: Linker): Step {
  const step = link.step(inner);
  return (value, run, depth) => (value === null ? null : step(value, run, depth));
}

export const nullableCodec: Codec<WrapperModel<'nullable'>> = {
  read: convert,
  write: convert,
  emit({ inner }, link) {
    const emit = link.emit(inner);
    return (value, run, depth) =>
      value === null ? run.out.value(null, false) : emit(value, run, depth);
  },
  test({ inner }, value, link) {
    const test = link.test(inner, value);
    return test ? js`(${value}===null||${test})` : js`${value}===null`;
  },
  fit({ inner }, link) {
    const judge = link.fit(inner);
    return (value, run, depth) => (value === null ? EXACT : judge(value, run, depth));
  },
};
