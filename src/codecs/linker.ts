import type { Code } from '../codegen/code';
import { ifAllowed } from '../codegen/if-allowed';
import type { Settings } from '../model/settings';
import type { TypeModel } from '../model/type-model';
import type { Codec, Linker, Step } from './codec';
import { arrayCodec } from './collections/array';
import { mapCodec } from './collections/map';
import { recordCodec } from './collections/record';
import { setCodec } from './collections/set';
import { tupleCodec } from './collections/tuple';
import { judgingEmptyList, readingEmptyList } from './empty-list';
import { foreignLayers } from './foreign/foreign-values';
import { textlessCodec } from './foreign/native-values';
import { familyCodec } from './objects/tags/family';
import { objectCodec } from './objects/object';
import { bigintCodec } from './scalars/bigint';
import { booleanCodec } from './scalars/boolean';
import { bytesCodec } from './scalars/bytes';
import { dateCodec } from './scalars/date';
import { enumCodec } from './scalars/enum';
import { literalCodec } from './scalars/literal';
import { numberCodec } from './scalars/number';
import { numberTextCodec } from './scalars/number-text';
import { stringCodec } from './scalars/string';
import { temporalCodec } from './scalars/temporal';
import { urlCodec } from './scalars/url';
import { anyCodec } from './wrappers/any';
import { customCodec } from './wrappers/custom';
import { jsonCodec } from './wrappers/json';
import { lazyCodec } from './wrappers/lazy';
import { nullableCodec } from './wrappers/nullable';
import { optionalCodec } from './wrappers/optional';
import { preprocessCodec } from './wrappers/preprocess';
import { refineCodec } from './wrappers/refine';
import { unionCodec } from './unions/union';
import type { Judge } from './unions/fit';
import { fitScalar } from './unions/fit-scalar';
import { emittingDigits, readingDigits, writingDigits } from './digits/digit-layers';
import { sharedAmongStrays } from './objects/references/strays';
import { judgingWrappedLists, readingWrappedLists } from './objects/references/wrapped-lists';

const CODECS: { [Kind in TypeModel['kind']]: Codec<Extract<TypeModel, { kind: Kind }>> } = {
  string: stringCodec,
  number: numberCodec,
  boolean: booleanCodec,
  literal: literalCodec,
  date: dateCodec,
  enum: enumCodec,
  bigint: bigintCodec,
  numberText: numberTextCodec,
  bytes: bytesCodec,
  url: urlCodec,
  temporal: temporalCodec,
  textless: textlessCodec,
  array: arrayCodec,
  set: setCodec,
  tuple: tupleCodec,
  record: recordCodec,
  map: mapCodec,
  object: objectCodec,
  family: familyCodec,
  nullable: nullableCodec,
  optional: optionalCodec,
  lazy: lazyCodec,
  custom: customCodec,
  refine: refineCodec,
  preprocess: preprocessCodec,
  union: unionCodec,
  json: jsonCodec,
  any: anyCodec,
};

function codecOf(model: TypeModel): Codec<TypeModel> {
  return CODECS[model.kind];
}

/** A long chain of classes is compiled in stages, so that it does not use up the stack. */
const DEEPEST_BUILD = 50;

/**
 * Builds each model's function once. While the function for `Node` is being built, its member
 * `next: Node` gets a stub, which looks the finished function up when it is first called.
 */
function builtOnce<Fn extends Step>(build: (model: TypeModel) => Fn): (model: TypeModel) => Fn {
  const built = new WeakMap<TypeModel, Fn>();
  const underWay: TypeModel[] = [];
  return function get(model): Fn {
    let fn = built.get(model);
    if (fn) return fn;
    if (underWay.includes(model) || underWay.length > DEEPEST_BUILD) {
      return ((value, run, depth) => (fn ??= get(model))(value, run, depth)) as Fn;
    }
    underWay.push(model);
    try {
      built.set(model, (fn = build(model)));
      return fn;
    } finally {
      underWay.pop();
    }
  };
}

/** A linker that reads, or given that one, a linker that writes. */
export function createLinker(generates: boolean, settings: Settings, reader?: Linker): Linker {
  const reading = !reader;
  const { references } = settings;
  const foreign = foreignLayers(settings);
  const read = (model: TypeModel): Step => {
    const own = foreign.read(model, codecOf(model).read(model, link));
    // An object has this layer further in, where its keys have their current spelling.
    const step = model.kind === 'object' ? own : readingDigits(model, own);
    if (!references) return readingEmptyList(model, step);
    return readingEmptyList(
      model,
      readingWrappedLists(model, sharedAmongStrays(model, step), link),
    );
  };
  const fit = (model: TypeModel): Judge => {
    const judge = foreign.fit(model, codecOf(model).fit?.(model, link) ?? fitScalar(model, link));
    if (!reading) return judge;
    return judgingEmptyList(model, references ? judgingWrappedLists(model, judge) : judge);
  };
  const write = (model: TypeModel): Step =>
    foreign.write(model, writingDigits(model, codecOf(model).write(model, link)));
  const emit = (model: TypeModel): Step => {
    const viaPlain = (): Step => emitPlain(link.step(model));
    const own = ifAllowed(() => codecOf(model).emit?.(model, link));
    return own ? foreign.emit(model, emittingDigits(model, own, viaPlain)) : viaPlain();
  };
  const link: Linker = {
    reading,
    get reader() {
      return reader ?? link;
    },
    generates,
    step: builtOnce(reading ? read : write),
    emit: builtOnce(emit),
    fit: builtOnce(fit),
    test: (model, value): Code | undefined => codecOf(model).test?.(model, value, link),
  };
  return link;
}

function emitPlain(write: Step): Step {
  return (value, run, depth) => run.emit(write(value, run, depth));
}
