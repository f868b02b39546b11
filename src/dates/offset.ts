import { MINUTE } from './calendar';

/* Offsets are milliseconds east of UTC. */

/** The number that two digits at an index make, or NaN. */
export function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens < 10 && ones >= 0 && ones < 10 ? tens * 10 + ones : NaN;
}

export function pad(value: number, width: number): string {
  return `${value}`.padStart(width, '0');
}

/** Reads `Z`, `+02`, `+0200` or `+02:00`, from an index to the end of the text. Else NaN. */
export function readOffset(text: string, at = 0): number {
  const length = text.length - at;
  const sign = text[at];
  if (length === 1) return sign === 'Z' || sign === 'z' ? 0 : NaN;
  const hours = twoDigits(text, at + 1);
  const hasMinutes = length === (text[at + 3] === ':' ? 6 : 5);
  if ((!hasMinutes && length !== 3) || (sign !== '+' && sign !== '-')) return NaN;
  const minutes = hasMinutes ? twoDigits(text, text.length - 2) : 0;
  const size = hours < 24 && minutes < 60 ? (hours * 60 + minutes) * MINUTE : NaN;
  return sign === '+' ? size : -size;
}

/** RFC 2822's names and Europe's, by hour from -8. */
const ABBREVIATIONS =
  'PST,PDT MST,MDT CST,CDT EST,EDT,,,,UT UTC GMT WET,BST CET WEST,CEST EET,EEST MSK'
    .split(',')
    .map((names) => names.split(' '));

/** Reads an offset, or an abbreviation such as `GMT`. Else NaN. */
export function readNamedOffset(text: string): number {
  if (text < 'A' || text === 'Z') return readOffset(text);
  const index = ABBREVIATIONS.findIndex((names) => names.includes(text));
  return index < 0 ? NaN : (index - 8) * 60 * MINUTE;
}

/**
 * Text holds whole minutes, but local mean time does not. The writer moves the clock along with
 * the offset, which keeps the instant; moving it forward keeps midnight in its day.
 */
export function wholeMinutes(offset: number): number {
  return Math.ceil(offset / MINUTE) * MINUTE;
}

export function writeOffset(offset: number, separator = ':'): string {
  const minutes = Math.abs(offset) / MINUTE;
  return (offset < 0 ? '-' : '+') + pad((minutes / 60) | 0, 2) + separator + pad(minutes % 60, 2);
}
