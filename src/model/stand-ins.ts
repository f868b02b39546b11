import { temporalForm } from '../dates/temporal';
import { isDescriptor } from '../declarations/descriptor';
import { isClass, lineage } from '../declarations/store';
import type { Constructor } from '../declarations/type';
import type { Settings } from './settings';
import { BUILTIN_TYPES, builtinName } from './types/builtin-types';

/** A listed class, whose values may stand where its converter's wire type is due. */
export interface StandIn {
  readonly class: Constructor;
  /** The kinds of model that its wire type may be. */
  readonly kinds: readonly string[];
  readonly write: (value: unknown) => unknown;
}

/** Told from the type as it is written: resolving it would report the faults of a converter that is never used. */
function kindsOf(type: unknown): string[] {
  if (isClass(type) && temporalForm(type)) return ['temporal'];
  if (isClass(type)) return kindsOf(BUILTIN_TYPES[builtinName(type)]);
  if (!isDescriptor(type)) return Array.isArray(type) ? ['array'] : [];
  const { kind, args } = type;
  if (kind === 'union') return args.flatMap(kindsOf);
  if (kind === 'preprocess') return kindsOf(args[1]);
  if (kind === 'nullable' || kind === 'optional' || kind === 'refine') return kindsOf(args[0]);
  // Where an object or any value is due, an instance is a look-alike or has a meaning of its own.
  if (/^(object|generic|json|unknown|custom|lazy|param)$/.test(kind)) return [];
  return [kind === 'int' ? 'number' : kind];
}

function standIn(type: Constructor, converter: unknown): StandIn {
  const { kind, args } = isDescriptor(converter) ? converter : { kind: '', args: [] };
  if (kind === 'refine') return standIn(type, args[0]);
  if (kind === 'preprocess') return standIn(type, args[1]);
  const functions = args[1] as Pick<StandIn, 'write'>;
  const kinds = kind === 'custom' ? kindsOf(args[0]) : [];
  return { class: type, kinds, write: (value) => functions.write(value) };
}

/** Subclasses come first, so that the first one that a value is an instance of is its nearest. */
export function standInsOf({ converters }: Settings): StandIn[] {
  return converters
    .map(([type, converter]) => standIn(type as Constructor, converter))
    .sort((a, b) => lineage(b.class).length - lineage(a.class).length);
}
