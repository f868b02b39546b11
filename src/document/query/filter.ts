import type { Settings } from '../../model/settings';
import type { Allowance } from '../allowance';
import type { Held } from '../number-texts';
import type { Place } from '../place';
import { Comparer, lengthOf } from './comparison';
import { type Matches, countOf, onlyOf } from './matches';
import { Matcher } from './pattern-matcher';
import type { Operand, Query, Test } from './syntax';

/** An expression, ready to be given the value that `@` stands for. */
export type Step<T> = (current: Place) => T;

function isConstant(it: Operand | Test): boolean {
  if (it.kind === 'query') return !it.relative;
  if ('left' in it) return isConstant(it.left) && isConstant(it.right);
  if ('of' in it) return isConstant(it.of);
  return it.kind === 'literal';
}

/** What does not depend on `@` is worked out once, and not for each value that is tested. */
function onceIfConstant<T>(expression: Operand | Test, step: Step<T>): Step<T> {
  if (!isConstant(expression)) return step;
  let known: [T] | undefined;
  return (current) => (known ??= [step(current)])[0];
}

/** Turns the filters of one query into functions. */
export class Filters {
  private readonly comparer: Comparer;

  constructor(
    private readonly compileQuery: (query: Query) => Step<Matches>,
    private readonly work: Allowance,
    private readonly settings: Settings,
  ) {
    this.comparer = new Comparer(work);
  }

  test(test: Test): Step<boolean> {
    return onceIfConstant(test, this.compileTest(test));
  }

  private compileTest(test: Test): Step<boolean> {
    if (test.kind === 'query') {
      const run = this.compileQuery(test);
      return (current) => run(current) !== undefined;
    }
    if (test.kind === 'not') {
      const holds = this.test(test.test);
      return (current) => !holds(current);
    }
    if ('tests' in test) {
      const tests = test.tests.map((it) => this.test(it));
      const method = test.kind === 'and' ? 'every' : 'some';
      return (current) => tests[method]((holds) => holds(current));
    }
    const { kind } = test;
    const [left, right] = [this.operand(test.left), this.operand(test.right)];
    if (kind === 'match' || kind === 'search') return this.matching(left, right, kind === 'match');
    return (current) => this.comparer.holds(left(current), kind, right(current));
  }

  private matching(
    subject: Step<Held | undefined>,
    pattern: Step<Held | undefined>,
    whole: boolean,
  ): Step<boolean> {
    let matcher: Matcher | undefined;
    return (current) => {
      const [text, source] = [subject(current)?.value, pattern(current)?.value];
      if (typeof text !== 'string' || typeof source !== 'string') return false;
      if (matcher?.source !== source) matcher = new Matcher(source, this.work, this.settings);
      return matcher.test(text, whole);
    };
  }

  private operand(operand: Operand): Step<Held | undefined> {
    return onceIfConstant(operand, this.compileOperand(operand));
  }

  private compileOperand(operand: Operand): Step<Held | undefined> {
    if (operand.kind === 'literal') return () => operand.literal;
    if (operand.kind === 'truth') {
      const holds = this.test(operand.of);
      return (current) => ({ value: holds(current) });
    }
    if (operand.kind === 'length') {
      const of = this.operand(operand.of);
      return (current) => lengthOf(of(current));
    }
    const run = this.compileQuery(operand.kind === 'query' ? operand : operand.of);
    if (operand.kind === 'count') return (current) => ({ value: countOf(run(current)) });
    return (current) => onlyOf(run(current));
  }
}
