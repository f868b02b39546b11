import { cached } from '../../model/cached';
import type { Allowance } from '../allowance';
import { compareNumbers, fitsDouble } from '../decimal';
import { areEqual } from '../equality';
import { type Container, type Held, isContainer } from '../number-texts';
import type { Operator } from './syntax';

/** The order of code points. `<` has that of UTF-16 units, where an emoji is below U+E000. */
function compareStrings(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** What `length()` gives: a string's code points, an array's items or an object's keys. */
export function lengthOf(held: Held | undefined): Held | undefined {
  const value = held?.value;
  if (isContainer(value)) {
    return { value: (Array.isArray(value) ? value : Object.keys(value)).length };
  }
  if (typeof value !== 'string') return undefined;
  let length = 0;
  for (let index = 0; index < value.length; length++) {
    index += value.codePointAt(index)! > 0xffff ? 2 : 1;
  }
  return { value: length };
}

/** The comparisons of one query. Undefined stands for an operand without a value. */
export class Comparer {
  private readonly sizes = new Map<Container, number>();

  constructor(private readonly work: Allowance) {}

  holds(a: Held | undefined, operator: Operator, b: Held | undefined): boolean {
    if (operator === '==' || operator === '!=') return this.equal(a, b) === (operator === '==');
    const ordered = operator[0] === '<' ? this.less(a, b) : this.less(b, a);
    return ordered || (operator[1] === '=' && this.equal(a, b));
  }

  private equal(a: Held | undefined, b: Held | undefined): boolean {
    if (!a || !b) return a === b;
    if (!isContainer(a.value) || !isContainer(b.value)) return this.sameScalar(a, b);
    if (a.value === b.value) return true;
    // Values of one size cannot hold each other, so `$..[?@ == $.x]` compares each value once.
    return this.sizeOf(a.value) === this.sizeOf(b.value) && areEqual(a, b, this.sameScalar);
  }

  private readonly sameScalar = (a: Held, b: Held): boolean =>
    a.value === b.value && (typeof a.value !== 'number' || this.order(a, b) === 0);

  private less(a: Held | undefined, b: Held | undefined): boolean {
    if (!a || !b || typeof a.value !== typeof b.value) return false;
    if (typeof a.value === 'string') return compareStrings(a.value, b.value as string) < 0;
    return typeof a.value === 'number' && this.order(a, b) < 0;
  }

  /** Digits decide only where a double cannot stand for a number: 0.10000000000000001 is 0.1. */
  private order(a: Held, b: Held): number {
    if (a.value !== b.value) return (a.value as number) - (b.value as number);
    if (a.text === b.text) return 0;
    this.work.spend((a.text?.length ?? 0) + (b.text?.length ?? 0));
    return fitsDouble(a) && fitsDouble(b) ? 0 : compareNumbers(a, b);
  }

  private sizeOf(value: unknown): number {
    if (!isContainer(value)) return 1;
    return cached(this.sizes, value, () =>
      Object.values(value).reduce<number>((sum, item) => sum + this.sizeOf(item), 1),
    );
  }
}
