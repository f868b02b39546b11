import { type TypeTree, childrenOf, wrap } from '../../tooling/type-tree';
import type { Value } from '../evaluation/values';
import { targetOf } from '../reading/nesting';
import type { Task, Typed } from './member-type';
import type { Pen } from './pen';
import { transformText } from './transforms';
import { CONVERSIONS, declaredType } from './value-type';

// The `t.custom` of a member whose @Transform or @Type ran on writing.

export function chained(pen: Pen, fns: readonly Value[]): string {
  const texts = fns.map((it) => transformText(pen, it));
  if (texts.length === 1) return texts[0];
  return `${pen.arrow()} ${texts.reduce((inner, fn) => `${pen.operand(fn)}(${inner})`, 'value')}`;
}

export function custom(pen: Pen, wire: TypeTree, read: string, written: string): TypeTree {
  const write = pen.needs('any') ? `${pen.operand(written)} as never` : written;
  return {
    kind: 'source',
    source: `${pen.library('t')}.custom(${pen.type(wire)}, ${pen.object({ read, write })})`,
  };
}

/** A function that also reads gives what the type takes. Any other may write a value of any type. */
export function withWriting(
  task: Task,
  { tree, optional }: Typed,
  writing: readonly Value[],
  reading: readonly Value[],
): TypeTree {
  const { pen } = task;
  pen.note('writeTransform');
  const same = `${pen.arrow()} value`;
  const write = chained(pen, writing);
  if (task.isChecked && writing.every((it) => reading.includes(it))) {
    return custom(pen, tree, same, write);
  }
  const read = task.isChecked
    ? `(value) => ${pen.library('fromPlain')}(value, ${pen.type(tree)})`
    : same;
  return custom(pen, anyResult(optional), read, write);
}

/** What a function may write. Its `undefined` left the key out. */
export function anyResult(optional: boolean): TypeTree {
  return wrap({ core: { kind: 'unknown' }, optional, nullable: false });
}

/** The constructor that made another type of the value on writing, as of an id or a decimal. */
export function writtenConversion({ pen, member }: Task): string | undefined {
  const name = targetOf(member, pen.evaluator)?.name;
  if (!name || !CONVERSIONS[name]) return undefined;
  const kinds = (it: TypeTree): string[] =>
    it.kind === 'literal'
      ? it.values.map((value) => typeof value)
      : it.kind === 'enum'
        ? [...it.members.values()].map((value) => typeof value)
        : /^(array|set|union|optional|nullable)$/.test(it.kind)
          ? childrenOf(it).flatMap(kinds)
          : [it.kind];
  return kinds(declaredType(pen, member)).every((it) => it === CONVERSIONS[name])
    ? undefined
    : name;
}
