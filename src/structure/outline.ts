import type { Held } from '../document/number-texts';
import { DefinitionError } from '../errors/errors';
import { isOptional, labelOf, layersOf, wireKinds } from '../model/traits';
import type { TypeModel } from '../model/type-model';
import { type ExactKind, KINDS, type Kind, describeAmong, labelsOf } from './kinds';
import type { Shape, Spec } from './spec';

/** What can be said of a structure without looking inside a value. */
export interface Outline {
  readonly kinds: ReadonlySet<ExactKind>;
  /** Each completes "expected …". */
  readonly labels: readonly string[];
  readonly optional: boolean;
}

/** Null while it is being worked out. */
const outlines = new WeakMap<Spec, Outline | null>();

export function outlineOf(spec: Spec): Outline {
  const known = outlines.get(spec);
  if (known) return known;
  if (known === null) {
    throw new DefinitionError('A structure contains itself with no array or object in between');
  }
  outlines.set(spec, null);
  try {
    const outline = ofShape(spec.shape);
    outlines.set(spec, { ...outline, optional: spec.optional || outline.optional });
  } catch (error) {
    outlines.delete(spec);
    throw error;
  }
  return outlineOf(spec);
}

/** The outline of a choice among structures. */
export function outlineOfAny(specs: readonly Spec[]): Outline {
  const all = specs.map(outlineOf);
  return {
    kinds: new Set(all.flatMap((it) => [...it.kinds])),
    labels: [...new Set(all.flatMap((it) => it.labels))],
    optional: all.some((it) => it.optional),
  };
}

export function expected({ labels }: Outline): string {
  const others = labels.slice(0, -1).join(', ');
  return `expected ${others && `${others} or `}${labels.at(-1)}`;
}

export function wrongKind(held: Held, outline: Outline): string {
  return `${expected(outline)}, got ${describeAmong(held, outline.kinds)}`;
}

function ofShape(shape: Shape): Outline {
  if (shape.is === 'lazy') return outlineOf(shape.target());
  if (shape.is === 'mixed') return outlineOfAny(shape.options);
  if (shape.is === 'model') return ofModel(shape.model.root().model);
  const kind = shape.is === 'kind' ? shape.kind : shape.is;
  return { kinds: new Set(KINDS[kind]), labels: labelsOf(kind), optional: false };
}

function ofModel(model: TypeModel): Outline {
  const converts = layersOf(model).some(
    (it) => it.kind === 'preprocess' || ('coerce' in it && it.coerce),
  );
  const kinds: Kind[] = converts ? ['any'] : wireKinds(model);
  return {
    kinds: new Set(kinds.flatMap((kind) => KINDS[kind])),
    labels: [labelOf(model)],
    optional: isOptional(model),
  };
}
