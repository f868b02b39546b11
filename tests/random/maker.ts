import type { JsonPropertyOptions } from 'classwire';
import type { Dice } from './dice';
import { Box, type Shape, type World } from './world';

class List extends Array {}

const WRONG_VALUES: (() => unknown)[] = [
  () => undefined,
  () => null,
  () => 'text',
  () => 1.5,
  () => 7,
  () => true,
  () => NaN,
  () => -Infinity,
  () => 2 ** 53,
  () => 5n,
  () => Symbol('wrong'),
  () => () => 1,
  () => [],
  () => ({}),
  () => new Array(2),
  () => List.of(1.5),
  () => [...Array(12).fill(0.5), NaN],
  () => Object.create(null),
  () => Object('boxed'),
  () => ({ toJSON: () => 'replaced' }),
  () => new Date(NaN),
  () => new Date(0),
  () => new Map([[1, 2]]),
  () => new Set([1]),
  () => new Box(1),
];

const TEXT_FEATURES = Object.entries({
  'lone surrogate': /\p{Surrogate}/u,
  'control character': /[^ -\uffff]/,
  'non-ASCII text': /[\u0100-\ud7ff]/,
  'short string': /^.{1,8}$/s,
  'long string': /^.{100}/s,
  'huge string': /^.{8000}/s,
});

/** Makes one value, and notes what it holds. */
export class Maker {
  readonly features = new Set<string>();
  /** The value is one of law 1's exceptions, as when a skip setting loses something of it. */
  lossy = false;
  /** Instances that may be used again, by their class or generic type. */
  readonly reusable = new Map<unknown, object[]>();
  /** The instances that are being filled. */
  readonly open: object[] = [];
  /** What `t.param(0)` stands for. */
  argument: Shape | undefined;

  constructor(
    readonly world: World,
    readonly dice: Dice,
    /** Once this many values are made, collections stay empty and recursion ends. */
    private budget: number,
    /** How many values in a hundred are replaced with a wrong one. */
    readonly wrongPercent = 0,
  ) {}

  get isSpent() {
    return this.budget <= 0;
  }

  make(shape: Shape): unknown {
    const { dice, open } = this;
    this.budget--;
    if (this.wrongPercent && dice.chance(this.wrongPercent))
      return open.length && dice.chance(20) ? dice.pick(open) : dice.pick(WRONG_VALUES)();
    const value = shape.make(this);
    for (const feature of shape.features) this.features.add(feature);
    if (typeof value === 'number' && !Number.isInteger(value)) this.features.add('float');
    if (typeof value === 'string') {
      for (const [feature, test] of TEXT_FEATURES) if (test.test(value)) this.features.add(feature);
    }
    return value;
  }

  /** Makes a few things, or as few as allowed once the budget is spent. */
  some<T>(make: (index: number) => T, fewest = 0): T[] {
    return this.dice.times(fewest, this.isSpent ? fewest : 3, make);
  }

  /** Notes a member's value. `isRestored` says that an absent key would read as `null` or `[]`. */
  noteSkipped(value: unknown, isRestored: boolean, own?: JsonPropertyOptions) {
    const { skipNull, skipEmptyArray } = { ...this.world.settings, ...own };
    const isEmpty = skipEmptyArray && Array.isArray(value) && !value.length;
    if (!isEmpty && !(skipNull && value === null)) return;
    this.features.add(isEmpty ? 'skipped empty array' : 'skipped null');
    this.lossy ||= !isRestored || Boolean(isEmpty && skipNull);
  }
}
