/*
 * The proleptic Gregorian calendar. A "wall time" is a reading of a local clock, held as the epoch
 * milliseconds that it would be in UTC. Years are counted from March here, so that the leap day
 * comes last and every five months make 153 days.
 */

export const MINUTE = 60_000;
export const DAY = 86_400_000;
/** The furthest that a `Date` can be from 1970. */
export const MAX_TIME = 8.64e15;

/** From 0000-03-01 to 1970-01-01. */
const EPOCH_DAYS = 719_468;

/** Year, month, day, hour, minute, second and millisecond. Months and days count from 1. */
export type Parts = number[];

function daysBeforeYear(year: number): number {
  const centuries = Math.floor(year / 100);
  return year * 365 + (year >> 2) - centuries + (centuries >> 2);
}

function daysBeforeMonth(monthFromMarch: number): number {
  return ((153 * monthFromMarch + 2) / 5) | 0;
}

function epochDay(year: number, month: number, day: number): number {
  const early = month < 3;
  const first =
    daysBeforeYear(early ? year - 1 : year) + daysBeforeMonth(early ? month + 9 : month - 3);
  return first + day - 1 - EPOCH_DAYS;
}

/** Days since 1970-01-01, or NaN if there is no such day. */
export function dayNumber(year: number, month: number, day: number): number {
  const days = epochDay(year, month, day);
  const exists =
    month > 0 && month < 13 && day > 0 && (day < 29 || days < epochDay(year, month + 1, 1));
  return exists ? days : NaN;
}

/** Of a day number, from 0 for Sunday. */
export function weekday(day: number): number {
  return ((day % 7) + 11) % 7;
}

const parts: Parts = [];

/** The parts of a wall time. The next call overwrites the result, which saves an allocation. */
export function split(wall: number): Parts {
  const days = Math.floor(wall / DAY);
  const clock = (wall - days * DAY) | 0;
  const count = days + EPOCH_DAYS;
  // The estimate is right, or one too high.
  let year = Math.floor((count + 2) / 365.2425);
  if (daysBeforeYear(year) > count) year--;
  const dayOfYear = count - daysBeforeYear(year);
  const month = ((5 * dayOfYear + 2) / 153) | 0;
  parts[0] = month > 9 ? year + 1 : year;
  parts[1] = ((month + 2) % 12) + 1;
  parts[2] = dayOfYear - daysBeforeMonth(month) + 1;
  parts[3] = (clock / 3_600_000) | 0;
  parts[4] = ((clock / MINUTE) | 0) % 60;
  parts[5] = ((clock / 1000) | 0) % 60;
  parts[6] = clock % 1000;
  return parts;
}

/** The time itself, or NaN if a `Date` cannot hold it. */
export function clip(time: number): number {
  // Adding 0 turns -0 into 0.
  return Math.abs(time) <= MAX_TIME ? time + 0 : NaN;
}
