import { dayNumber } from '../../dates/calendar';

// The grammar of RFC 3339: section 5.6, and appendix A for durations.

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME =
  /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const MINUTES_IN_DAY = 1440;

/** The units in their order, with none missing between two that are there. */
export const DURATION =
  /^P(?!$)(?:\d+W|(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/;

export function isDate(text: string): boolean {
  const match = DATE.exec(text);
  return !!match && !Number.isNaN(dayNumber(+match[1], +match[2], +match[3]));
}

export function isTime(text: string): boolean {
  const match = TIME.exec(text);
  if (match?.[3] !== '60') return !!match;
  // A leap second ends a day in UTC.
  const [, hour, minute, , sign, offsetHour = 0, offsetMinute = 0] = match;
  const offset = (sign === '-' ? -1 : 1) * (+offsetHour * 60 + +offsetMinute);
  return (+hour * 60 + +minute - offset + 1) % MINUTES_IN_DAY === 0;
}

export function isDateTime(text: string): boolean {
  return /^.{10}T/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));
}
