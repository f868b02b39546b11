import { split, startOfDay } from './calendar';
import { digit, readOffset, twoDigits } from './offset';
import { type Zone, readClock } from './time-zone';

/** Epoch milliseconds, or NaN. A character that is no digit gives a NaN, which spreads to the end. */
export function readIso(text: string, zone: Zone): number {
  const end = text.length;
  const sign = text[0];
  let at = sign === '+' || sign === '-' ? 3 : 0;
  let year = twoDigits(text, at) * 100 + twoDigits(text, at + 2);
  if (at) year += twoDigits(text, 1) * 10_000;
  // The year -000000 is not allowed.
  if (sign === '-') year = -year || NaN;
  if (text[at + 4] !== '-' || text[at + 7] !== '-') return NaN;
  const day = startOfDay(year, twoDigits(text, at + 5), twoDigits(text, at + 8));
  if (at + 10 === end) return readClock(zone, day, 0, 0, 0, 0);

  const separator = text[at + 10];
  if ((separator !== 'T' && separator !== ' ' && separator !== 't') || text[at + 13] !== ':') {
    return NaN;
  }
  const hour = twoDigits(text, at + 11);
  const minute = twoDigits(text, at + 14);
  let second = 0;
  let millis = 0;
  at += 16;
  if (at < end && text[at] === ':') {
    second = twoDigits(text, at + 1);
    at += 3;
    if (at < end && text[at] === '.') {
      millis = digit(text, ++at) * 100;
      for (let scale = 10; ++at < end && digit(text, at) >= 0; scale = (scale / 10) | 0) {
        millis += digit(text, at) * scale;
      }
    }
  }
  return readClock(at < end ? readOffset(text, at) : zone, day, hour, minute, second, millis);
}

const tens = (value: number): number => 48 + (((value / 10) | 0) % 10);
const ones = (value: number): number => 48 + (value % 10);

/** What `toISOString` gives, made as one flat string in a fraction of its time. */
export function writeIso(time: number): string {
  const parts = split(time);
  const year = parts[0];
  if (year < 0 || year > 9999) return new Date(time).toISOString();
  // prettier-ignore
  return String.fromCharCode(
    tens(year / 100), tens(year / 10), tens(year), ones(year), 45,
    tens(parts[1]), ones(parts[1]), 45,
    tens(parts[2]), ones(parts[2]), 84,
    tens(parts[3]), ones(parts[3]), 58,
    tens(parts[4]), ones(parts[4]), 58,
    tens(parts[5]), ones(parts[5]), 46,
    tens(parts[6] / 10), tens(parts[6]), ones(parts[6]), 90,
  );
}
