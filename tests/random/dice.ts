/** A source of choices. A roll of 0 is always the simplest one, which is what shrinking aims for. */
export class Dice {
  /** `below(count)` gives a whole number from 0 up to, but without, `count`. */
  constructor(readonly below: (count: number) => number) {}

  between(low: number, high: number) {
    return low + this.below(high - low + 1);
  }

  chance(percent: number) {
    return this.below(100) >= 100 - percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  times<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  /** Makes dice that all roll the same. They serve defaults, and bulk that is not worth shrinking. */
  replay() {
    const seed = this.below(2 ** 31);
    return () => {
      let state = seed;
      return new Dice((count) => {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
        return Math.floor((state / 2 ** 32) * count);
      });
    };
  }
}
