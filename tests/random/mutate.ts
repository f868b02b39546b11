import type { Dice } from './dice';
import { define, randomKey, randomNumber, randomString } from './leaves';
import type { World } from './world';

type Container = Record<string, unknown>;

/** Bare numbers that `JSON.stringify` cannot write. */
const NUMBER_TOKENS = ['12.0', '1e2', '-0', '9007199254740993', '0.10', '1e400'];

function stranger(dice: Dice): unknown {
  return dice.pick<() => unknown>([
    () => null,
    () => dice.below(4),
    () => dice.chance(50),
    () =>
      dice.pick(['', '1', 'true', 'on', 'a', '2024-02-30', '2024-03-10', '2024-03-10T08:00:00Z']),
    () => randomString(dice),
    () => randomNumber(dice),
    () => `<number ${dice.pick(NUMBER_TOKENS)}>`,
    () => [],
    () => ({}),
    () => ({ $ref: String(dice.between(1, 4)) }),
  ])();
}

function placesIn(holder: Container): [Container, string][] {
  return Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(typeof value === 'object' && value ? placesIn(value as Container) : []),
  ]);
}

function remove(holder: Container, key: string) {
  if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else delete holder[key];
}

function rename(holder: Container, key: string, to: string) {
  const value = holder[key];
  if (Array.isArray(holder)) return;
  remove(holder, key);
  define(holder, to, value);
}

/** Changes JSON text in a few places. It stays JSON, and may still fit its type. */
export function mutate(text: string, world: World, features = new Set<string>()) {
  const { dice, otherKeys } = world;
  const top = { root: JSON.parse(text) };
  for (let count = dice.pick([1, 1, 2, 4]); count; count--) {
    const places = placesIn(top);
    const [holder, key] = dice.pick(places);
    const value = holder[key];
    const set = (to: unknown) => define(holder, key, to);
    const copy = ([from, at]: [Container, string]) => JSON.parse(JSON.stringify(from[at]));
    const add = (to: string, added: unknown) =>
      Array.isArray(holder) ? holder.push(added) : define(holder, to, added);
    const keyed = (wanted?: string) =>
      places.find(([it, at]) => at === wanted && it !== top && !Array.isArray(it));
    const anywhere = [
      () => set(stranger(dice)),
      () => set(stranger(dice)),
      () => set(copy(dice.pick(places))),
      () => set(Array.isArray(value) ? (value[0] ?? null) : [value]),
      () =>
        set(
          typeof value === 'number' ? value + dice.pick([1, -1, 0.5]) : `${JSON.stringify(value)}`,
        ),
      () =>
        set(
          typeof value === 'string'
            ? dice.pick([value.slice(1), `${value}0`, value.toUpperCase()])
            : String(JSON.stringify(value)),
        ),
      () => {
        const [versioned] = keyed('$version') ?? [];
        if (versioned) versioned.$version = dice.below(5) || undefined;
        if (versioned && !versioned.$version) delete versioned.$version;
      },
      () => {
        const [alias, replaces] = otherKeys.find(([, it]) => keyed(it)) ?? [];
        const place = keyed(replaces);
        if (!place) return;
        rename(...place, alias as string);
        features.add('alias sent');
      },
    ];
    const inside = [
      () => remove(holder, key),
      () => remove(holder, key),
      () => add(randomKey(dice), dice.chance(50) ? copy([holder, key]) : stranger(dice)),
      () => add(otherKeys.length ? dice.pick(otherKeys)[0] : 'other', stranger(dice)),
      () => rename(holder, key, dice.pick([key, key.toUpperCase(), key.toLowerCase()])),
    ];
    dice.pick(holder === top ? anywhere : [...anywhere, ...inside])();
  }
  return JSON.stringify(top.root).replace(/(?<!\\)"<number ([-\d.e]+)>"/g, '$1');
}
