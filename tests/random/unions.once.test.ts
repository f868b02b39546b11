import { DefinitionError, JsonError, JsonType, type Serializer, type TypeLike, t } from 'classwire';
import { engineOf } from '../../src/serializer/serializer';
import { decorate } from './dialects';
import type { Dice } from './dice';
import { SECRET, randomBranches, randomRivals, randomSettings } from './rivals';
import { runs } from '../support/effort';
import { forRandom } from './run';

type Note = (text: () => string) => void;

function isRefused(serializer: Serializer, type: TypeLike) {
  try {
    engineOf(serializer).root(type);
    return false;
  } catch (error) {
    if (error instanceof DefinitionError && /can never be read/.test(error.message)) return true;
    throw error;
  }
}

/** A union, and a value of one of its branches. Undefined where the union is refused. */
function randomUnion(dice: Dice, note: Note) {
  const { settings, serializer } = randomSettings(dice);
  const branches = randomBranches(dice, dice.chance(20) ? 1 : undefined);
  const types = branches.map(([, type]) => type);
  const union = t.union(...types);
  if (isRefused(serializer, union)) return undefined;
  const own = dice.below(branches.length);
  const value = branches[own][2](dice);
  note(() => JSON.stringify({ settings, union: branches.map(([it]) => it), own, value }));
  return { serializer, union, value, types, own };
}

function isPartOf(part: unknown, whole: unknown): boolean {
  if (typeof part !== 'object' || !part || typeof whole !== 'object') return part === whole;
  return Object.entries(part).every(([key, it]) => isPartOf(it, whole?.[key]));
}

/** Whether the type reads the text with nothing filled in or converted. */
function readsAsSent(serializer: Serializer, text: string, type: TypeLike) {
  const strict = serializer.with({ coerce: false, skipNull: false });
  const read = strict.tryDeserialize(text, type);
  return read.ok && isPartOf(strict.toPlain(read.value, type), JSON.parse(text));
}

test('no branch writes what the class of an instance hides', () => {
  forRandom((dice, note) => {
    const made = randomUnion(dice, note);
    if (made) expect(made.serializer.serialize(made.value, made.union)).not.toContain(SECRET);
  }, 2);
});

test.each(['coerce', 'skipNull'] as const)(
  'under %s, a value reads back equal unless an earlier branch reads its text as sent',
  (setting) => {
    let compared = 0;
    forRandom((dice, note) => {
      const made = randomUnion(dice, note);
      if (!made) return;
      const { union, value, types, own } = made;
      const serializer = made.serializer.with({ coerce: false, skipNull: false, [setting]: true });
      const text = serializer.serialize(value, union);
      note(() => `text: ${text}`);
      const whole = serializer.with({ skipNull: false }).serialize(value, types[own]);
      if (types.slice(0, own).some((it) => readsAsSent(serializer, whole, it))) return;
      compared++;
      expect(serializer.deserialize(text, union)).toStrictEqual(value);
    }, 2);
    expect(compared).toBeGreaterThan(runs(100));
  },
);

test('a version that all classes share does not get a hidden branch past the check', () => {
  forRandom((dice, note) => {
    const { serializer } = randomSettings(dice);
    const rolls = dice.replay();
    const [plain, versioned] = [undefined, 1].map((version) => randomBranches(rolls(), version));
    note(() => plain.map(([source]) => source).join(' | '));
    const verdict = (branches: typeof plain) =>
      isRefused(serializer, t.union(...branches.map(([, type]) => type)));
    expect(verdict(versioned)).toBe(verdict(plain));
  });
});

test('a patch for another branch is refused, or else none of its keys is lost', () => {
  forRandom((dice, note) => {
    const { serializer } = randomSettings(dice);
    const [mine, other] = randomRivals(dice).slice(0, 2);
    const union = dice.chance(50) ? t.union(mine.type, other.type) : t.union(other.type, mine.type);
    if (isRefused(serializer, union)) return;
    class Holder {
      held = mine.make(dice);
    }
    decorate('legacy', Holder, { name: 'held', kind: 'field' }, JsonType(union));
    const whole = other.make(dice);
    const keys = [...other.members.keys()].filter(() => dice.chance(80));
    const held = Object.fromEntries(keys.map((it) => [it, dice.chance(20) ? {} : whole[it]]));
    const holder = new Holder();
    const before = { ...holder.held };
    note(() => JSON.stringify({ mine: mine.source, other: other.source, before, held }));
    try {
      serializer.populate(holder, { held });
    } catch (error) {
      expect(error).toBeInstanceOf(JsonError);
      return expect({ ...holder.held }).toEqual(before);
    }
    const { members } = holder.held instanceof other.type && keys.length ? other : mine;
    expect(keys.filter((it) => !members.has(it))).toEqual([]);
  }, 2);
});
