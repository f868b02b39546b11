import { randomKey } from './leaves';
import type { World } from './world';

/** Without case and separators, so that keys stay apart under any naming policy. */
function fold(key: string) {
  return key.toLowerCase().replace(/[_-]/g, '');
}

/** Hands out names and keys, so that no two of one class or family clash. */
export class KeyPool {
  private readonly taken: Set<string>;
  private readonly starts: string[][] = [];

  constructor(
    private readonly world: World,
    ...reserved: string[]
  ) {
    const headers = world.settings.references ? ['$id', '$ref'] : [];
    this.taken = new Set([...reserved, ...headers].map(fold));
  }

  isFree = (key: string) => !this.taken.has(fold(key));

  /** A path, which often starts as an earlier one does. */
  takePath() {
    const { dice } = this.world;
    const known = this.starts.length && dice.chance(60) ? dice.pick(this.starts) : [];
    const start = known.length && dice.chance(70) ? known : [...known, this.take()];
    this.starts.push(start);
    return [...start, this.take()];
  }

  take(allows: (key: string) => boolean = () => true) {
    let key = randomKey(this.world.dice);
    while (!this.isFree(key) || !allows(key)) key += 'Too';
    this.taken.add(fold(key));
    return key;
  }
}
