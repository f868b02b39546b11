import { DefinitionError, Serializer, type SerializerSettings } from 'classwire';
import { sampleOf } from '../../src/model/classes/sample';
import { twoSamples } from '../../src/model/skips/defaults';
import { engineOf } from '../../src/serializer/serializer';
import { addClasses } from './classes';
import type { Dice } from './dice';
import { Maker } from './maker';
import { randomShape } from './shapes';
import { exactSnapshot } from './snapshot';
import { World } from './world';

type Note = (text: () => string) => void;

/** Random classes and settings, with one type at the root. */
export class RandomModel {
  readonly world: World;
  readonly root;
  readonly call;

  constructor(
    readonly dice: Dice,
    private readonly note: Note,
  ) {
    const world = (this.world = new World(dice));
    dice.times(1, 3, () => addClasses(world));
    // A sample is built once, which would add a constructor's call to the first of two compared runs.
    for (const type of world.sampled) sampleOf(type);
    for (const sample of world.declared.flatMap(twoSamples)) world.samples.add(sample);
    const last = world.slots[world.slots.length - 1];
    this.root = dice.chance(35)
      ? randomShape(world, 3)
      : dice.chance(25)
        ? dice.pick(world.slots)
        : last;
    this.call = world.view === undefined ? undefined : { view: world.view };
    note(
      () =>
        `${world.describe()}\nslots: ${world.slots.map((it) => it.source).join('; ')}\nroot: ${this.root.source}`,
    );
  }

  serializer(changes?: SerializerSettings) {
    return new Serializer({ ...this.world.settings, ...changes });
  }

  /** False only where overlapping branches left one of a union's unreadable, which is refused. */
  get isValid() {
    try {
      engineOf(this.serializer()).root(this.root.type, this.call);
      return true;
    } catch (error) {
      const isRefusal =
        error instanceof DefinitionError && error.message.includes('can never be read');
      if (isRefusal && this.world.overlaps) return false;
      throw error;
    }
  }

  /** A value of the root type, with `wrongPercent` of its parts replaced by wrong ones. */
  value(wrongPercent = 0) {
    const maker = new Maker(this.world, this.dice, 25, wrongPercent);
    const value = maker.make(this.root);
    const shown = exactSnapshot(value);
    this.note(() => `value: ${JSON.stringify(shown)}`);
    return { value, features: maker.features, lossy: maker.lossy };
  }
}
