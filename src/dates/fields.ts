import { pad, readNamedOffset, twoDigits, writeOffset } from './offset';

/* What a field stands for. The first seven are the indexes of the calendar's `Parts`. */
export const YEAR = 0;
export const MONTH = 1;
export const DAY_OF_MONTH = 2;
export const HOUR = 3;
export const MINUTES = 4;
export const SECONDS = 5;
export const FRACTION = 6;
export const WEEKDAY = 7;
export const OFFSET = 8;
export const AFTERNOON = 9;
export const DAY_SUFFIX = 10;
export const TIMESTAMP = 11;

/** What one letter of a pattern reads and writes. */
export type Field = readonly [
  slot: number,
  /** A regular expression of bounded length, with no capturing group. */
  source: string,
  read: (text: string) => number,
  /** Gives '' for a value that the field cannot hold. */
  write: (value: number) => string,
];

/** With a width of 1, one digit or two. */
function number(slot: number, width: number): Field {
  // `Number` on a fresh substring is a call into the engine's runtime.
  const read = (text: string): number => (text.length > 1 ? twoDigits(text, 0) : +text);
  return [slot, width > 1 ? '\\d\\d' : '\\d{1,2}', read, (value) => pad(value, width)];
}

function year(width: number): Field {
  const write = (value: number): string => (value < 0 || value > 9999 ? '' : pad(value, width));
  return [YEAR, width > 1 ? '\\d{4}' : '\\d{1,4}', Number, write];
}

function twelveHour(width: number): Field {
  const read = (text: string): number => (+text > 0 && +text < 13 ? +text % 12 : NaN);
  return [HOUR, number(HOUR, width)[1], read, (hour) => pad(hour % 12 || 12, width)];
}

export function fraction(width: number): Field {
  const cut = (text: string, length: number): string => text.padEnd(length, '0').slice(0, length);
  return [FRACTION, `\\d{${width}}`, (text) => +cut(text, 3), (ms) => cut(pad(ms, 3), width)];
}

function named(slot: number, list: string, length?: number): Field {
  const names = list.split(' ').map((name) => name.slice(0, length));
  const first = slot === MONTH ? 1 : 0;
  return [slot, names.join('|'), (text) => names.indexOf(text) + first, (n) => names[n - first]];
}

function offset(separator: string, zero?: string): Field {
  const write = (value: number): string => (!value && zero) || writeOffset(value, separator);
  return [OFFSET, '[A-Z]{1,4}|[+-]\\d\\d(?::?\\d\\d)?', readNamedOffset, write];
}

/** The value of the `DAY_SUFFIX` field for a day of the month. */
export function suffixOf(day: number): number {
  return day % 10 > 3 || (day > 10 && day < 14) ? 0 : day % 10;
}

const MONTHS =
  'January February March April May June July August September October November December';
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';

/** The fields of PHP patterns, by letter. */
export const PHP_FIELDS: Readonly<Record<string, Field>> = {
  Y: year(4),
  y: [
    YEAR,
    '\\d\\d',
    (text) => 1970 + ((+text + 30) % 100),
    (value) => (value < 1970 || value > 2069 ? '' : pad(value % 100, 2)),
  ],
  m: number(MONTH, 2),
  n: number(MONTH, 1),
  M: named(MONTH, MONTHS, 3),
  F: named(MONTH, MONTHS),
  d: number(DAY_OF_MONTH, 2),
  j: number(DAY_OF_MONTH, 1),
  S: named(DAY_SUFFIX, 'th st nd rd'),
  D: named(WEEKDAY, DAYS, 3),
  l: named(WEEKDAY, DAYS),
  H: number(HOUR, 2),
  G: number(HOUR, 1),
  h: twelveHour(2),
  g: twelveHour(1),
  A: named(AFTERNOON, 'AM PM'),
  a: named(AFTERNOON, 'am pm'),
  i: number(MINUTES, 2),
  s: number(SECONDS, 2),
  v: fraction(3),
  u: fraction(6),
  O: offset(''),
  P: offset(':'),
  p: offset(':', 'Z'),
  T: offset(':', 'UTC'),
  U: [TIMESTAMP, '-?\\d{1,13}', Number, String],
};

const basicOffset = offset('', 'Z');

export const UNICODE_FIELDS: Readonly<Record<string, Field>> = {
  yyyy: PHP_FIELDS.Y,
  YYYY: PHP_FIELDS.Y,
  yy: PHP_FIELDS.y,
  YY: PHP_FIELDS.y,
  y: year(1),
  MMMM: PHP_FIELDS.F,
  MMM: PHP_FIELDS.M,
  MM: PHP_FIELDS.m,
  M: PHP_FIELDS.n,
  dd: PHP_FIELDS.d,
  DD: PHP_FIELDS.d,
  d: PHP_FIELDS.j,
  EEEE: PHP_FIELDS.l,
  EEE: PHP_FIELDS.D,
  E: PHP_FIELDS.D,
  HH: PHP_FIELDS.H,
  H: PHP_FIELDS.G,
  hh: PHP_FIELDS.h,
  h: PHP_FIELDS.g,
  a: PHP_FIELDS.A,
  mm: PHP_FIELDS.i,
  m: number(MINUTES, 1),
  ss: PHP_FIELDS.s,
  s: number(SECONDS, 1),
  XXX: PHP_FIELDS.p,
  XX: basicOffset,
  X: [OFFSET, basicOffset[1], readNamedOffset, (value) => basicOffset[3](value).replace(/00$/, '')],
  xxx: PHP_FIELDS.P,
  xx: PHP_FIELDS.O,
  Z: PHP_FIELDS.O,
};
