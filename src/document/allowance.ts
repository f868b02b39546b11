import { LimitError } from '../errors/errors';
import type { Settings } from '../model/settings';
import { type Held, isContainer, take } from './number-texts';

/** The default of `maxSize`. A lower one limits what is parsed, and not what a call makes of it. */
const USUAL_SIZE = 256 * 2 ** 20;

/** The allowance is a share of `maxSize`, and so many times the weight of the input. */
export interface Terms {
  readonly share: number;
  readonly times: number;
  /** How the error starts. */
  readonly excess: string;
}

/**
 * Bounds what can grow much faster than a call's input, such as copies of copies. The input is
 * weighed only once the share is used up, so an ordinary call pays for no walk.
 */
export class Allowance {
  private spent = 0;
  private limit: number;

  constructor(
    private readonly settings: Settings,
    private readonly terms: Terms,
    private readonly weighInput: () => number,
  ) {
    this.limit = this.base();
  }

  spend(amount: number): void {
    if ((this.spent += amount) <= this.limit) return;
    this.limit = this.base() + this.terms.times * this.weighInput();
    if (this.spent <= this.limit) return;
    const message = `${this.terms.excess}; a higher maxSize allows more`;
    throw new LimitError('maxSize', message);
  }

  private base(): number {
    return Math.max(this.settings.maxSize, USUAL_SIZE) * this.terms.share;
  }
}

/** Roughly the bytes that a value takes in memory, without the values inside it. */
export function ownWeight({ value, text }: Held): number {
  if (typeof value === 'string') return 8 + value.length;
  if (text !== undefined) return 128 + text.length;
  return isContainer(value) ? 64 : 8;
}

export function keyWeight(key: string | number): number {
  if (typeof key === 'number') return 0;
  // Keys of digits get a table of their own.
  return key.length + (key.charCodeAt(0) <= 57 ? 128 : 24);
}

/** Roughly the bytes that a value takes in memory. */
export function weigh(held: Held): number {
  const { value } = held;
  let weight = ownWeight(held);
  if (!isContainer(value)) return weight;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    weight += keyWeight(key) + weigh(take(value, key));
  }
  return weight;
}

/** The weight of values that do not change meanwhile, found at the first call. */
export function lazyWeight(...values: Held[]): () => number {
  let weight: number | undefined;
  return () => (weight ??= values.reduce((sum, it) => sum + weigh(it), 0));
}
