import type { Settings } from '../../model/settings';
import { standInsOf } from '../../model/stand-ins';
import type { TypeModel } from '../../model/type-model';
import type { Step } from '../codec';
import type { Judge } from '../unions/fit';
import { convertingStandIns, judgingStandIns } from './converted-values';
import { judgingNative, nativeTest, readingNative, writingNative } from './native-values';

type Layer<Fn> = (model: TypeModel, inner: Fn) => Fn;

/** The layers for the classes that `converters` and `nativeTypes` list. Without any, they add nothing. */
export function foreignLayers(
  settings: Settings,
): Record<'read' | 'write' | 'emit', Layer<Step>> & { fit: Layer<Judge> } {
  const standIns = standInsOf(settings);
  const isNative = nativeTest(settings.nativeTypes);
  const converting: Layer<Step> = (model, step) => convertingStandIns(model, step, standIns);
  return {
    read: (model, step) =>
      converting(model, isNative ? readingNative(model, step, isNative) : step),
    write: (model, step) => converting(model, isNative ? writingNative(model, step) : step),
    emit: converting,
    fit: (model, judge) =>
      judgingStandIns(model, isNative ? judgingNative(model, judge, isNative) : judge, standIns),
  };
}
