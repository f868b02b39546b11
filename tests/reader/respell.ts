import type { Dice } from '../random/dice';

const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s,:[\]{}]+|\S/g;
const SPACES = ['', '', ' ', '\n', '\n  ', '\r\n\t', '\n         ', '   '];

const STRANGE_KEYS = ['"other"', '""', '"__proto__"', '"constructor"', '"$ref"', '"7"', '"é"'];
const STRANGE_VALUES = [
  ...'null true false 0 -0 1.50 1e3 1e400 12345678901234567890 "1" "\\ud800" [] {}'.split(' '),
  '{"a":[1,{"b":"é\\n😀"},[[]]],"c":-1.5e-7}',
  `${'[{"a":'.repeat(35)}0${'}]'.repeat(35)}`,
];

/** A token, the items of an array, or the entries of an object. Numbers keep their text. */
type Tree = string | { items: Tree[] } | { entries: [string, Tree][] };

function treeOf(text: string): Tree {
  const tokens = text.match(TOKEN)!.filter((it) => it !== ',' && it !== ':');
  let at = 0;
  const until = <T>(end: string, read: () => T) => {
    const all = [];
    while (tokens[at] !== end) all.push(read());
    at++;
    return all;
  };
  const value = (): Tree => {
    const token = tokens[at++];
    if (token === '[') return { items: until(']', value) };
    if (token !== '{') return token;
    return { entries: until('}', (): [string, Tree] => [tokens[at++], value()]) };
  };
  return value();
}

interface Changes {
  readonly spaces?: boolean;
  readonly order?: boolean;
  readonly escapes?: boolean;
  /** Unknown, repeated and misspelled keys, which change what the text means. */
  readonly keys?: boolean;
}

/** The same JSON, written another way. */
export function respell(text: string, dice: Dice, changes: Changes) {
  const pad = (part: string) =>
    changes.spaces ? dice.pick(SPACES) + part + (dice.chance(20) ? dice.pick(SPACES) : '') : part;
  const escape = (it: string) =>
    it.length === 1 && dice.chance(30)
      ? `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`
      : it;
  const token = (it: string) =>
    changes.escapes && it[0] === '"' && dice.chance(30)
      ? `"${it.slice(1, -1).replace(/\\u.{4}|\\.|[\ud800-\udfff]{2,}|[^]/g, escape)}"`
      : it;
  const changeKeys = (entries: [string, Tree][]) => {
    const entry = dice.pick(entries) ?? ['"a"', '1'];
    const alike = entry[0].replace(/^"\w*/, (it) => `${it.toUpperCase()}_`);
    const added: [string, Tree] = [
      dice.pick([entry[0], alike, dice.pick(STRANGE_KEYS)]),
      dice.chance(50) ? entry[1] : dice.pick(STRANGE_VALUES),
    ];
    if (dice.chance(25)) entries.splice(entries.indexOf(entry), 1);
    entries.splice(dice.below(entries.length + 1), 0, added);
  };
  const print = (tree: Tree): string => {
    if (typeof tree === 'string') return pad(token(tree));
    if ('items' in tree) return pad(`[${tree.items.map(print).join() || pad('')}]`);
    const entries: [string, Tree][] = [];
    for (const entry of tree.entries) {
      entries.splice(changes.order ? dice.below(entries.length + 1) : entries.length, 0, entry);
    }
    while (changes.keys && dice.chance(30)) changeKeys(entries);
    const members = entries.map(([key, value]) => `${print(key)}:${print(value)}`);
    return pad(`{${members.join() || pad('')}}`);
  };
  return print(treeOf(text));
}

const STRANGE_BYTES = [
  ...Buffer.from('"\\,:[]{}0019.-+eEu \n\t\0\x1f\x7f/tfn'),
  ...[0x80, 0xbf, 0xc0, 0xc2, 0xdc, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff],
];

/** Cuts the bytes short, or changes, adds or drops one. */
export function damage(text: string, dice: Dice) {
  const bytes = [...Buffer.from(text)];
  const at = dice.below(bytes.length);
  const byte = dice.pick(STRANGE_BYTES);
  dice.pick<() => unknown>([
    () => bytes.splice(at),
    () => bytes.splice(at, 1),
    () => bytes.splice(at, 1, byte),
    () => bytes.splice(at, 0, byte),
  ])();
  return Uint8Array.from(bytes);
}
