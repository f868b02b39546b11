import { JsonIgnore, JsonObject, JsonType, Serializer, type TypeLike, t } from 'classwire';
import { type Constructor, decorate, decorateClass } from './dialects';
import type { Dice } from './dice';

// Branches that compete for one value. The other random models keep their branches apart, by JSON
// kind, by tag or by keys from a wide pool, and so never make a union choose.

export const SECRET = 'secret';

type Make = (dice: Dice) => unknown;
type Part = readonly [source: string, type: TypeLike, make: Make];

const text: Make = (dice) => dice.pick(['x', '007', '1.10', 'true']);
const SCALARS: Part[] = [
  ['String', String, text],
  ['Number', Number, (dice) => dice.below(3)],
  ['Boolean', Boolean, (dice) => dice.chance(50)],
  ['nullable String', t.nullable(String), (dice) => (dice.chance(50) ? null : text(dice))],
  ['[String]', [String], (dice) => dice.times(0, 1, () => text(dice))],
];

const HOLDERS: ((part: Part) => Part)[] = [
  ([source, type, make]) => [`[${source}]`, [type], (dice) => dice.times(1, 2, () => make(dice))],
  ([source, type, make]) => [`{ it: ${source} }`, t.object({ it: type }), (d) => ({ it: make(d) })],
  ([source, type, make]) => [`record of ${source}`, t.record(type), (d) => ({ key: make(d) })],
  ([source, type, make]) => [`tuple of ${source}`, t.tuple(type), (dice) => [make(dice)]],
];

export interface Rival {
  readonly source: string;
  readonly type: Constructor;
  readonly members: ReadonlyMap<string, Part>;
  make(dice: Dice): object;
}

function declareRival(dice: Dice, version: number | undefined, parent?: Rival): Rival {
  const members = new Map(parent?.members);
  const [hidden, defaults]: string[][] = [[], []];
  const type = class extends (parent?.type ?? class {}) {
    constructor() {
      super();
      for (const name of hidden) Reflect.set(this, name, SECRET);
      for (const name of defaults) Reflect.set(this, name, 'default');
    }
  };
  const free = ['a', 'b', 'c', 'd'].filter((it) => !parent || !(it in parent.make(dice)));
  const always = free.length ? dice.pick(free) : undefined;
  for (const name of free.filter((it) => it === always || dice.chance(40))) {
    const part = dice.chance(40) ? SCALARS[0] : dice.pick(SCALARS);
    const hides = name !== always && dice.chance(40);
    decorate('legacy', type, { name, kind: 'field' }, hides ? JsonIgnore : JsonType(part[1]));
    if (hides) hidden.push(name);
    else members.set(name, part);
    if (!hides && part === SCALARS[0] && dice.chance(40)) defaults.push(name);
  }
  decorateClass('legacy', type, JsonObject({ version }));
  const listed = [...members].map(([name, [source]]) => `${name}: ${source}`);
  return {
    source: `class { ${listed.join(', ')}; hides ${hidden}; defaults for ${defaults} }`,
    type,
    members,
    make(dice) {
      const instance = new type();
      for (const [name, [, , make]] of members) Reflect.set(instance, name, make(dice));
      return instance;
    },
  };
}

/** Two or three classes that share keys, and may extend each other. */
export function randomRivals(dice: Dice, version?: number) {
  const rivals: Rival[] = [];
  dice.times(2, 3, () => {
    const parent = rivals.length && dice.chance(25) ? dice.pick(rivals) : undefined;
    rivals.push(declareRival(dice, version, parent));
  });
  return rivals;
}

/** Branches that differ only in the class or the scalar that they hold, at one depth. */
export function randomBranches(dice: Dice, version?: number): Part[] {
  const cores = dice.chance(25)
    ? dice.times(2, 3, () => dice.pick(SCALARS))
    : randomRivals(dice, version).map((it): Part => [it.source, it.type, it.make]);
  const holders = dice.times(0, 2, () => dice.pick(HOLDERS));
  return cores.map((core) => holders.reduce((part, hold) => hold(part), core));
}

export function randomSettings(dice: Dice) {
  const [coerce, skipNull, codegen] = [dice.chance(35), dice.chance(35), dice.chance(70)];
  const settings = { coerce, skipNull, codegen, references: dice.chance(10) };
  return { settings, serializer: new Serializer(settings) };
}
