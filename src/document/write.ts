import type { JsonValue } from '../declarations/type';
import { withinStack } from '../errors/depth';
import { type Rule, aCount, check } from '../model/check-options';
import { type Serializer, engineOf } from '../serializer/serializer';
import { stringifyJson } from '../text/stringify';
import { Allowance, type Terms } from './allowance';
import { Copier } from './copy';
import { type Place, placeOf, positionOf } from './place';

const anIndent: Rule = ['a whole number up to 10', (it) => aCount[1](it) && (it as number) <= 10];

/** Each line is indented by its depth, so a megabyte that is nested 500 deep would take gigabytes. */
const INDENTS: Terms = { share: 1 / 4, times: 16, excess: 'The indents of the text are too long' };

export function writeText(
  place: Place,
  indent = engineOf(place.context.serializer).indent,
): string {
  const { settings } = place.context;
  check(indent, anIndent, 'The indent');
  const copier = new Copier(settings, 'inside');
  const { value } = copier.copy(place, positionOf(place));
  new Allowance(settings, INDENTS, () => copier.weight).spend(indent * copier.levels);
  return withinStack(settings, () => stringifyJson(value, indent, copier.exact));
}

export function writeData(place: Place): JsonValue {
  return new Copier(place.context.settings, 'dropped').copy(place, positionOf(place)).value;
}

/** The text of a `Json`, and undefined for any other value. A serializer decides only the indent. */
export function documentText(value: unknown, serializer?: Serializer): string | undefined {
  const place = placeOf(value);
  return place && writeText(place, serializer && engineOf(serializer).indent);
}
