import { type Code, js } from '../codegen/code';
import { evaluate } from '../codegen/evaluate';
import type { Tag } from '../declarations/options';
import { cached } from '../model/cached';
import type { FamilyModel, TypeModel } from '../model/type-model';
import type { ExactKeys } from '../text/parse-exact';
import { type Form, formOf } from './forms';
import { type Part, familyPart, listPart, objectPart, recordPart, scalarCode } from './generate';
import { prepareStrings } from './strings';
import { readExactScalar, readPlain } from './values';

/** A type at the root of a call, with what it needs of the numbers in plain data. */
export interface Guide {
  readonly model: TypeModel;
  readonly exactNumbers: boolean | ExactKeys;
  readonly holdsDigits: unknown;
}

type Container = Extract<Form, { model: unknown }>;

/** Undefined for a type that gives no guidance. */
export function compile({ model, exactNumbers, holdsDigits }: Guide): Part | undefined {
  // Each part is generated when a value first needs it, so a large or recursive model costs no more.
  const slots = new Map<TypeModel, { read: Part }>();
  const slotOf = (form: Container): { read: Part } =>
    cached(slots, form.model, () => {
      const slot: { read: Part } = { read: (at, room) => (slot.read = build(form))(at, room) };
      return slot;
    });

  const plainCode = (isExact: boolean): Code =>
    js`${readPlain}(at,room,${isExact || exactNumbers},${!!holdsDigits})`;

  const valueCode = (type: TypeModel): Code => {
    const form = formOf(type);
    if ('model' in form) return js`${slotOf(form)}.read(at,room)`;
    if (form.kind === 'plain') return plainCode(form.isExact);
    return form.isExact ? js`${readExactScalar}(at)` : scalarCode(type);
  };

  const variantsOf = ({ variants }: FamilyModel): ((tag: unknown) => Part | undefined) => {
    const known = new Map<unknown, { read: Part } | null>();
    const find = (tag: unknown): { read: Part } | null => {
      const variant = variants.get(tag as Tag);
      if (!variant) return null;
      const form = formOf(variant);
      return cached(known, tag, () => ('model' in form ? slotOf(form) : null));
    };
    return (tag) => (known.has(tag) ? known.get(tag) : find(tag))?.read;
  };

  const build = (form: Container): Part => {
    if (form.kind === 'object') return objectPart(form.model, valueCode);
    if (form.kind === 'family') {
      return familyPart(form.model, variantsOf(form.model), plainCode(false));
    }
    return form.kind === 'list' ? listPart(form.item, valueCode) : recordPart(valueCode(form.item));
  };

  if (!('model' in formOf(model))) return undefined;
  prepareStrings();
  return evaluate(js`function(at,room){return ${valueCode(model)}}`);
}
