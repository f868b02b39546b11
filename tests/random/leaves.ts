import type { Dice } from './dice';

/** Keys that trip up code which pastes them into source, or looks them up on a plain object. */
export const HOSTILE_KEYS = [
  '__proto__',
  'constructor',
  'toString',
  'hasOwnProperty',
  'valueOf',
  'toJSON',
  'length',
  'then',
  '',
  'a"b',
  "it's",
  'back\\slash',
  'line\nbreak',
  '\u2028',
  '${x}`',
  '*/',
  'a/b~c',
  '\0',
  'größe',
  '😀',
  '\ud800',
  'k'.repeat(70),
];

export const INDEX_KEYS = ['0', '1', '7', '42', '4294967294', '4294967295', '-1', '01', '1.5'];

export const PLAIN_KEYS = ['id', 'name', 'userID', 'lineItems', 'FirstName', 'address1Line', 'x'];

export function randomKey(dice: Dice) {
  return dice.pick(dice.pick([PLAIN_KEYS, PLAIN_KEYS, HOSTILE_KEYS, INDEX_KEYS]));
}

const LETTERS = [...'abcxyzABC 0189-_./~'];
const AWKWARD = [
  ['"', '\\', '/'],
  [...'\0\b\t\n\f\r\x1f\x7f'],
  [...'\x80éÿ\u07ff\u0800日本\u2028\ufeff\ufffd\uffff'],
  ['😀', '\u{10000}', '\u{10ffff}'],
  ['\ud800', '\udbff', '\udc00', '\udfff'],
];
const LOOKALIKES = ['', 'null', 'true', '0', '1e3', '9007199254740993', '{"$ref":"1"}', '\\u0000'];

/** Lengths gather around the powers of two, where a writer changes its method or grows its buffer. */
function randomLength(dice: Dice) {
  if (!dice.chance(25)) return dice.below(13);
  const power = dice.chance(12) ? dice.between(13, 16) : dice.between(4, 9);
  return 2 ** power + dice.between(-2, 2);
}

/** Plain text, plain text with one awkward character anywhere, or a dense mix. */
export function randomString(dice: Dice) {
  if (dice.chance(10)) return dice.pick(LOOKALIKES);
  const length = randomLength(dice);
  const style = dice.below(4);
  const bulk = dice.replay()();
  const alphabet = style < 3 ? LETTERS : [...dice.pick(AWKWARD), ...dice.pick(AWKWARD), 'a'];
  const characters = Array.from({ length }, () => bulk.pick(alphabet));
  if (style === 2) {
    const at = dice.pick([0, length, bulk.below(length + 1)]);
    characters.splice(at, 0, dice.pick(dice.pick(AWKWARD)));
  }
  return characters.join('');
}

export function randomInteger(dice: Dice) {
  const size = dice.pick([
    () => dice.below(100),
    () => dice.below(2 ** 31),
    () => 10 ** dice.between(1, 15) - dice.below(2),
    () => 2 ** dice.pick([8, 16, 30, 31, 32, 52]) + dice.between(-1, 1),
    () => Number.MAX_SAFE_INTEGER - dice.below(2),
  ])();
  return dice.chance(25) ? -size : size;
}

export function randomFloat(dice: Dice) {
  const size = dice.pick([
    () => dice.below(100_000) / 100,
    () => dice.below(2 ** 31) / 7 ** dice.between(1, 12),
    () => (1 + dice.below(1000) / 1000) * 10 ** dice.between(-25, 25),
    () => dice.pick([0.1 + 0.2, 1e21, 1e-7, 1e-6, 2 ** 53, Number.MAX_VALUE, Number.MIN_VALUE]),
  ])();
  return dice.chance(25) ? -size : size;
}

export function randomNumber(dice: Dice) {
  return dice.chance(50) ? randomFloat(dice) : randomInteger(dice);
}

/** Like assignment, but `__proto__` is a key as any other. */
export function define(target: object, key: string, value: unknown) {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(target, key, descriptor);
}
