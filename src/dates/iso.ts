import { split, dayNumber } from './calendar';
import { readOffset, twoDigits } from './offset';
import { type Zone, readClock } from './time-zone';

const SPACE = 32;
const PLUS = 43;
const DASH = 45;
const DOT = 46;
const COLON = 58;
const T = 84;
const Z = 90;

/** Epoch milliseconds, or NaN. A character that is no digit gives a NaN, which spreads to the end. */
export function readIso(text: string, zone: Zone): number {
  const end = text.length;
  const sign = text.charCodeAt(0);
  let at = sign === PLUS || sign === DASH ? 3 : 0;
  let year = twoDigits(text, at) * 100 + twoDigits(text, at + 2);
  if (at) year += twoDigits(text, 1) * 10_000;
  // The year -000000 is not allowed.
  if (sign === DASH) year = -year || NaN;
  if (text.charCodeAt(at + 4) !== DASH || text.charCodeAt(at + 7) !== DASH) return NaN;
  const day = dayNumber(year, twoDigits(text, at + 5), twoDigits(text, at + 8));
  if (at + 10 === end) return readClock(zone, day, 0, 0, 0, 0);

  const separator = text.charCodeAt(at + 10);
  if (
    (separator !== T && separator !== SPACE && separator !== T + 32) ||
    text.charCodeAt(at + 13) !== COLON
  ) {
    return NaN;
  }
  const hour = twoDigits(text, at + 11);
  const minute = twoDigits(text, at + 14);
  let second = 0;
  let millis = 0;
  at += 16;
  if (at < end && text.charCodeAt(at) === COLON) {
    second = twoDigits(text, at + 1);
    at += 3;
    if (at < end && text.charCodeAt(at) === DOT) {
      const dot = at;
      for (let scale = 100; ++at < end; scale = (scale / 10) | 0) {
        const value = text.charCodeAt(at) - 48;
        if (value < 0 || value > 9) break;
        millis += value * scale;
      }
      if (at === dot + 1) return NaN;
    }
  }
  if (at < end) zone = at === end - 1 && text.charCodeAt(at) === Z ? 0 : readOffset(text, at);
  return readClock(zone, day, hour, minute, second, millis);
}

const tens = (value: number): number => 48 + ((((value | 0) / 10) | 0) % 10);
const ones = (value: number): number => 48 + ((value | 0) % 10);

/** What `toISOString` gives, made as one flat string in a fraction of its time. */
export function writeIso(time: number): string {
  const parts = split(time);
  const year = parts[0];
  if (year < 0 || year > 9999) return new Date(time).toISOString();
  // prettier-ignore
  return String.fromCharCode(
    tens(year / 100), tens(year / 10), tens(year), ones(year), DASH,
    tens(parts[1]), ones(parts[1]), DASH,
    tens(parts[2]), ones(parts[2]), T,
    tens(parts[3]), ones(parts[3]), COLON,
    tens(parts[4]), ones(parts[4]), COLON,
    tens(parts[5]), ones(parts[5]), DOT,
    tens(parts[6] / 10), tens(parts[6]), ones(parts[6]), Z,
  );
}
