import type { JsonPropertyOptions, SkipOptions } from '../../declarations/options';
import { cached } from '../cached';
import type { Settings } from '../settings';
import { isNullable, isOptional, layersOf, wireKinds } from '../traits';
import type { Absence, MemberModel, ObjectModel, TypeModel } from '../type-model';
import { isSteady, twoSamples } from './defaults';
import { keepUnrestored, skipsDefaults } from './flattened-defaults';
import { classOptionsOf } from './skip-options';

/** The rules of a member whose key is always there. */
export const ALWAYS_PRESENT: Absence = {
  optional: false,
  whenAbsent: undefined,
  skipNull: false,
  skipEmptyArray: false,
  skipDefault: false,
  nullAsAbsent: false,
  initial: undefined,
  omitting: undefined,
  convertsAbsent: false,
};

interface Subject {
  readonly member: MemberModel;
  /** The class that has the member. */
  readonly holder?: ObjectModel;
  readonly get: (member: MemberModel, instance: object) => unknown;
}

/** When a member's key may be absent, and what that means. The type must be complete. */
export function absenceOf(
  subject: Subject,
  options: JsonPropertyOptions,
  settings: Settings,
): Absence {
  const { holder } = subject;
  const { name, type, reads, flattened } = subject.member;
  const levels = [options, ...optionsOfClass(holder, name), settings];
  const isOn = (option: keyof SkipOptions): boolean =>
    levels.find((it) => it[option] !== undefined)?.[option] === true;
  const optional = options.optional ?? isOptional(type);
  const skipNull = isOn('skipNull') && isNullable(type);
  const skipEmptyArray = isOn('skipEmptyArray') && canBeEmptyArray(type);
  const omitting = omittingForm(type);
  const initials = reads && (isOn('skipDefault') || omitting) ? initialValues(subject) : [];
  if (flattened && skipsDefaults(flattened.model)) {
    const mayBeAbsent = optional || settings.allowMissing || flattened.nullWithoutKeys;
    const standIns = mayBeAbsent
      ? [undefined]
      : initialValues(subject).filter((it) => it !== undefined);
    keepUnrestored(flattened.model, standIns, subject.get);
  }
  const restore = skipNull ? () => null : skipEmptyArray ? () => [] : undefined;
  return {
    optional: optional || settings.allowMissing,
    whenAbsent: optional ? undefined : restore,
    skipNull,
    skipEmptyArray,
    skipDefault: isOn('skipDefault') && isSteady(initials) && !holdsTag(subject),
    nullAsAbsent: isOn('nullAsAbsent') && !wireKinds(type).includes('null'),
    initial: initials[0],
    // An absent key cannot stand for both `null` and what the converter leaves out.
    omitting: restore && !optional ? undefined : omitting,
    convertsAbsent: !!omitting && !optional && !restore,
  };
}

const classOptions = new WeakMap<ObjectModel, (name: string) => SkipOptions[]>();

/** The lineage is walked once for a class, not for each of its members. */
function optionsOfClass(holder: ObjectModel | undefined, name: string): SkipOptions[] {
  const type = holder?.class;
  return type ? cached(classOptions, holder, () => classOptionsOf(type))(name) : [];
}

/** Where its key is left out, writing fills in the tag that it finds, and so would hide a wrong one. */
function holdsTag({ member, holder }: Subject): boolean {
  return !!holder?.members.some((it) => it.tagFrom === member.key);
}

function canBeEmptyArray(type: TypeModel): boolean {
  return layersOf(type, false).some(
    (it) => it.kind === 'json' || (it.kind === 'array' && !it.minItems),
  );
}

function initialValues({ member, holder, get }: Subject): unknown[] {
  try {
    return holder?.class && holder.constructs
      ? twoSamples(holder.class).map((it) => get(member, it))
      : [];
  } catch {
    // A getter that needs its setter to run first has no default.
    return [];
  }
}

/** A copy of a converter with an optional wire type, which may write `undefined` as no item may. */
function omittingForm(type: TypeModel, isConverted = false): TypeModel | undefined {
  if (type.kind === 'optional' && isConverted) return { ...type, omits: true };
  if (!('inner' in type) || type.kind === 'preprocess') return undefined;
  const inner = omittingForm(type.inner, isConverted || type.kind === 'custom');
  return inner && { ...type, inner };
}
