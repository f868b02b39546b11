import ts from 'typescript';
import { type TypeTree, childrenOf, wrap } from '../../tooling/type-tree';
import { UNDEFINED, type Value, constant, is } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { mayBeOn, optionsOf } from '../reading/application';
import type { OldClass } from '../reading/classes';
import type { Member } from '../reading/members';
import { targetOf } from '../reading/nesting';
import { type Conditions, accepts } from './conditions';
import type { Subject } from './messages';
import type { Pen } from './pen';
import { cleaningOf, conversionText, mayReturn, resultOf, transformText } from './transforms';
import { CONVERSIONS, ValueType, declaredType } from './value-type';

/** A member's type, and the options of `@JsonProperty` that go with it. */
export interface Typed {
  readonly tree: TypeTree;
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly nullAsAbsent?: boolean;
}

export interface Task {
  readonly pen: Pen;
  readonly type: OldClass;
  readonly member: Member;
  readonly conditions: Conditions;
  readonly subject: Subject;
  readonly reads: boolean;
  /** It is read, in a class that can be. */
  readonly isChecked: boolean;
  readonly writes: boolean;
}

const holds = (tree: TypeTree, kind: TypeTree['kind']): boolean =>
  tree.kind === kind || childrenOf(tree).some((it) => holds(it, kind));

export function memberType(task: Task): Typed {
  const { pen, member, conditions, subject } = task;
  const { transforms, checks } = member.rules;
  const isWritten = task.writes && pen.draft.survey.written.has(task.type);
  const reading = task.isChecked ? transforms.filter((it) => it.reads).map((it) => it.fn) : [];
  const writing = transforms
    .filter((it) => it.writes && task.writes && (isWritten || !it.reads))
    .map((it) => it.fn);
  if (
    transforms.some((it) => it.writes && task.writes && !writing.includes(it.fn)) &&
    pen.draft.survey.written.size
  ) {
    pen.note('readTransform');
  }
  const optional = accepts(pen, member, conditions, undefined);
  const nullable = accepts(pen, member, conditions, null);
  if (conditions.open.length) pen.note('conditional');
  if (task.isChecked) checkAbsence(task, reading);
  const conversion = task.isChecked ? conversionOf(task, reading.length > 0) : undefined;
  const fromNull = resultOf(pen, reading, constant(null));
  const becomes = (nothing: null | undefined): boolean =>
    fromNull !== 'throws' && is(fromNull, nothing);

  const hasDefault = !ts.isAccessor(member.node) && !!member.node.initializer;
  const mayDropNull = !becomes(undefined) || !optional || !(hasDefault || isWritten);
  const cleaning = reading.length && mayDropNull ? cleaningOf(pen, reading) : undefined;
  const builder = new ValueType(pen, member, conditions, subject);
  let tree = builder.build(cleaning);
  const isCleaned = (it: TypeTree): boolean =>
    it.kind === 'refine' ? isCleaned(it.inner) : it.kind === 'string';
  const functions = cleaning && isCleaned(tree) ? [] : reading;
  if (reading.length && holds(tree, 'class') && member.rules.type) {
    throw new Obstacle('its @Transform gets an instance that @Type has made');
  }
  if (task.isChecked && !reading.length && holds(tree, 'date') && conversion !== 'Date') {
    pen.note('date');
  }
  if (tree.kind === 'unknown' && !nullable) {
    tree = {
      kind: 'refine',
      inner: tree,
      args: ['(value) => value !== null', pen.quote('expected a value')],
    };
  }

  let typed: Typed = { tree, optional, nullable: nullable && fromNull !== 'throws' };
  if (functions.length && !checks.length && tree.kind === 'unknown') {
    // What the function makes need not be JSON.
    const read = chained(pen, functions);
    typed = {
      optional,
      nullable: becomes(null),
      tree: custom(pen, tree, read, chained(pen, writing)),
    };
    return withConversion(pen, typed, conversion);
  }
  if (writing.length) typed = { ...typed, tree: withWriting(task, tree, writing, reading) };
  if (functions.length) {
    const isKnown = fromNull === 'throws' || fromNull.kind === 'constant';
    const gives = (nothing: 'null' | 'undefined'): boolean =>
      !isKnown || functions.some((it) => mayReturn(it, nothing));
    const core = wrap({
      core: typed.tree,
      nullable: nullable && (gives('null') || (isWritten && !becomes(null))),
      optional: optional && (gives('undefined') || becomes(undefined)),
    });
    const prepared = functions.reduceRight<TypeTree>(
      (inner, fn) => ({ kind: 'preprocess', fn: transformText(pen, fn), inner }),
      core,
    );
    typed = { tree: prepared, optional, nullable: nullable && becomes(null) };
  } else if (reading.length && becomes(undefined)) {
    typed = { ...typed, nullable: false, nullAsAbsent: optional };
  }
  return withConversion(pen, typed, conversion);
}

function withConversion(pen: Pen, typed: Typed, conversion: string | undefined): Typed {
  if (!conversion) return typed;
  return {
    ...typed,
    tree: { kind: 'preprocess', fn: conversionText(pen, conversion), inner: typed.tree },
  };
}

/** The constructor that must convert the input first. A query is converted anyway, and so is a date. */
function conversionOf({ pen, member, type }: Task, isTransformed: boolean): string | undefined {
  const { survey } = pen.draft;
  const isImplicit =
    !!member.rules.type ||
    (isTransformed && mayBeOn(optionsOf(survey.pipe.transformOptions)?.enableImplicitConversion));
  const { kind } = declaredType(pen, member);
  const emitted = isImplicit && member.node.type ? kind[0].toUpperCase() + kind.slice(1) : '';
  const name = targetOf(member, pen.evaluator)?.name ?? emitted;
  if (!CONVERSIONS[name]) return undefined;
  if (isTransformed) return name;
  const isQuery =
    survey.queries.has(type) && !survey.bodies.has(type) && !survey.readDirectly.has(type);
  return name === 'Date' || (isQuery && name !== 'Boolean') ? undefined : name;
}

/** class-transformer visits an exposed member also where its key is absent. */
function checkAbsence({ pen, member }: Task, reading: readonly Value[]): void {
  if (!member.rules.expose) return;
  const result = resultOf(pen, reading, UNDEFINED);
  if (
    result !== 'throws' &&
    ['constant', 'array', 'object'].includes(result.kind) &&
    !is(result, undefined)
  ) {
    throw new Obstacle('its @Transform gives an absent key a value');
  }
  const hasDefault = !ts.isAccessor(member.node) && !!member.node.initializer;
  if (hasDefault || result === 'throws' || !is(result, undefined)) pen.note('absentTransform');
}

function chained(pen: Pen, fns: readonly Value[]): string {
  const texts = fns.map((it) => transformText(pen, it));
  if (texts.length === 1) return texts[0];
  return `${pen.arrow()} ${texts.reduce((inner, fn) => `${pen.operand(fn)}(${inner})`, 'value')}`;
}

function custom(pen: Pen, wire: TypeTree, read: string, written: string): TypeTree {
  const write = pen.needs('any') ? `${pen.operand(written)} as never` : written;
  return {
    kind: 'source',
    source: `${pen.library('t')}.custom(${pen.type(wire)}, ${pen.object({ read, write })})`,
  };
}

/** A function that also reads gives what the type takes. Any other may write a value of any type. */
function withWriting(
  task: Task,
  tree: TypeTree,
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
  return custom(pen, { kind: 'unknown' }, read, write);
}
