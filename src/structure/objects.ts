import type { JsonRecord } from '../document/number-texts';
import { type Place, childPlace } from '../document/place';
import { quote, quoteAll } from '../errors/issue';
import { runAudits } from './audits';
import { type Sink, unknownKey } from './findings';
import { expected, outlineOf, outlineOfAny, wrongKind } from './outline';
import { branchSubject, holds } from './predicates';
import type { Branch, ObjectShape, Spec } from './spec';

/** What checking an object needs of the walk that it is part of. */
export interface Visitor {
  readonly sink: Sink;
  visit(spec: Spec, place: Place): void;
  visitOnce(spec: Spec, place: Place): void;
  visitClosest(options: readonly Spec[], place: Place): boolean;
}

function wrongCount({ branches, min, max }: ObjectShape, taken: readonly Branch[]): string {
  const bound =
    min === max ? `exactly ${min}` : taken.length < min ? `at least ${min}` : `at most ${max}`;
  const labels = (list: readonly Branch[]): string => quoteAll(list.map((it) => it.label));
  const got = taken.length ? labels(taken) : 'none';
  return `expected ${bound} of the branches ${labels(branches)} to apply, got ${got}`;
}

/** What the branches that apply add, with the branches inside those. */
function additions(shape: ObjectShape, place: Place, sink: Sink): Spec<ObjectShape>[] {
  if (!shape.branches.length) return [];
  const subject = branchSubject(place);
  const taken = shape.branches.filter(({ when }) => holds(when, subject));
  if (taken.length < shape.min || taken.length > shape.max) {
    sink.note('fatal', place, () => wrongCount(shape, taken));
  }
  return taken.flatMap(({ label, adds }) => {
    sink.note('info', place, () => `the branch ${quote(label)} applies`);
    return [adds, ...additions(adds.shape, place, sink)];
  });
}

function unexpected(shapes: readonly ObjectShape[], field: Place): string {
  const key = field.key as string;
  const branches = shapes.flatMap((it) => it.branches);
  const owner = branches.find(({ adds }) => adds.shape.fields.has(key));
  if (owner) return `the key belongs to the branch ${quote(owner.label)}, which does not apply`;
  const allowed = shapes.flatMap((it) => [...it.fields.keys()]);
  const unknown = unknownKey(key, field.holder as JsonRecord, allowed);
  const placeholders = shapes.flatMap((it) => it.placeholders);
  return placeholders.length && !unknown.endsWith('?')
    ? wrongKind(field, outlineOfAny(placeholders))
    : unknown;
}

export function checkObject(shape: ObjectShape, place: Place, walk: Visitor): void {
  const { sink } = walk;
  const object = place.value as JsonRecord;
  const added = additions(shape, place, sink);
  const shapes = [shape, ...added.map((it) => it.shape)];
  const placeholders = added.length ? shapes.flatMap((it) => it.placeholders) : shape.placeholders;

  for (const key of Object.keys(object)) {
    const field = childPlace(place, key);
    const specs: Spec[] = [];
    for (const { fields } of shapes) {
      const spec = fields.get(key);
      if (spec) specs.push(spec);
    }
    if (specs.length === 1) walk.visit(specs[0], field);
    else for (const spec of specs) walk.visitOnce(spec, field);
    if (!specs.length && !walk.visitClosest(placeholders, field)) {
      sink.note('warning', field, () => unexpected(shapes, field));
    }
  }

  for (const { fields } of shapes) {
    for (const [key, spec] of fields) {
      if (spec.optional || Object.hasOwn(object, key) || outlineOf(spec).optional) continue;
      sink.note('fatal', place, () => `${expected(outlineOf(spec))}; the key is missing`, [key]);
    }
  }
  for (const { audits } of added) runAudits(audits, place, sink, branchSubject(place));
}
