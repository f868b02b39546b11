import ts from 'typescript';
import { type TypeTree, childrenOf, wrap } from '../../tooling/type-tree';
import { UNDEFINED, type Value, constant, is } from '../evaluation/values';
import { Obstacle } from '../obstacles';
import { mayBeOn, optionsOf } from '../reading/application';
import type { OldClass } from '../reading/classes';
import type { Member } from '../reading/members';
import { targetOf } from '../reading/nesting';
import { type Conditions, accepts } from './conditions';
import { anyResult, chained, custom, withWriting, writtenConversion } from './converters';
import type { Subject } from './messages';
import type { Pen } from './pen';
import { checkSubclasses } from './subclasses';
import {
  cleaningOf,
  conversionText,
  givesPromise,
  looksValueUp,
  mayReturn,
  resultOf,
  transformText,
} from './transforms';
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

export const holds = (tree: TypeTree, kind: TypeTree['kind']): boolean =>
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
  if (writing.some((it) => givesPromise(pen.evaluator, it))) {
    throw new Obstacle('its @Transform may give a promise');
  }
  // On reading, a @Type or the pipe may have changed the value by then.
  if ([...reading, ...writing.slice(1)].some((it) => looksValueUp(pen, it))) {
    throw new Obstacle('its @Transform uses obj, and not the value alone');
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
  // Without a validator, nothing says that a function gives the type that it takes.
  const isFree =
    reading.length && writing.length && !cleaning && !member.rules.isListed && !member.rules.type;
  let tree: TypeTree = isFree
    ? { kind: 'unknown' }
    : new ValueType(pen, member, conditions, subject).build(cleaning);
  if (isWritten && !writing.length) checkSubclasses(task, tree);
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
      tree: custom(pen, writing.length ? anyResult(optional) : tree, read, chained(pen, writing)),
    };
    return withConversion(pen, typed, conversion);
  }
  if (writing.length) typed = { ...typed, tree: withWriting(task, typed, writing, reading) };
  const written = isWritten && writtenConversion(task);
  if (written) {
    if (writing.length) {
      throw new Obstacle(`its @Type makes a ${written} of what its @Transform writes`);
    }
    typed = {
      ...typed,
      tree: custom(pen, tree, `${pen.arrow()} value`, conversionText(pen, written)),
    };
  }
  if (functions.length) {
    const isKnown = fromNull === 'throws' || fromNull.kind === 'constant';
    const gives = (nothing: 'null' | 'undefined'): boolean =>
      !isKnown || functions.some((it) => mayReturn(it, nothing));
    // A function that makes a value of `null` on reading does so on writing too.
    const fillsNull =
      fromNull !== 'throws' &&
      fromNull.kind === 'constant' &&
      fromNull.value != null &&
      functions.every((it) => writing.includes(it));
    const core = wrap({
      core: typed.tree,
      nullable: nullable && (gives('null') || (isWritten && !becomes(null) && !fillsNull)),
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
