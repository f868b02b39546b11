import { DAY, clip, split, dayNumber, weekday } from './calendar';
import {
  AFTERNOON,
  DAY_OF_MONTH,
  DAY_SUFFIX,
  FRACTION,
  HOUR,
  MINUTES,
  MONTH,
  OFFSET,
  PHP_FIELDS,
  SECONDS,
  TIMESTAMP,
  WEEKDAY,
  YEAR,
  suffixOf,
} from './fields';
import { wholeMinutes } from './offset';
import { type Token, isField, refuse } from './pattern-syntax';
import { type Zone, offsetAt, readClock, toInstant } from './time-zone';

export interface CompiledPattern {
  readonly pattern: string;
  parse(raw: unknown): number;
  format(time: number): string | undefined;
}

const ABSENT = -1;

function sourceOf(token: Token): string {
  if (typeof token === 'string') return token.replace(/[$(-+.?[-^{-}]/g, '\\$&');
  return isField(token) ? `(${token[1]})` : `${sourceOf(token.optional)}?`;
}

/** '~' for what ends in a varying number of digits, '' for a fixed number, else a space. */
function widthOf(token: Token): string {
  if (typeof token === 'string') return /\D/.test(token) ? ' ' : '';
  if (!isField(token)) return '';
  if (token[0] === OFFSET) return ' ~';
  if (token[1].includes(',')) return '~';
  return token[1].includes('\\d') ? '' : ' ';
}

/**
 * A reader and a writer for the tokens. `name` is for messages. A format that reads more than it
 * writes gives its own `pattern`, with one group for each field.
 */
export function compilePattern(
  name: string,
  tokens: readonly Token[],
  zone: Zone,
  pattern = `^${tokens.map(sourceOf).join('')}$`,
): CompiledPattern {
  const fields = tokens.filter(isField);
  const slots = fields.map((field) => field[0]);
  const has = (slot: number): boolean => slots.includes(slot);
  const written = tokens.map((it) => (isField(it) || typeof it === 'string' ? it : it.optional));
  const regex = new RegExp(pattern);
  const twelveHour = fields.includes(PHP_FIELDS.h) || fields.includes(PHP_FIELDS.g);
  const wholeDate = has(YEAR) && has(MONTH) && has(DAY_OF_MONTH);
  const isTimestamp = has(TIMESTAMP);
  const hasOffset = has(OFFSET);
  const hasSuffix = has(DAY_SUFFIX);
  const needsOneInstant = wholeDate && has(HOUR) && !hasOffset;
  const lacksLeapDay = !has(YEAR) && has(MONTH) && has(DAY_OF_MONTH);

  if (!fields.length) refuse(name, 'has no field');
  if (new Set(slots).size < slots.length || (isTimestamp && slots.length > 1 + +has(FRACTION))) {
    refuse(name, 'has a field twice');
  }
  if (twelveHour && !has(AFTERNOON)) refuse(name, 'has a 12-hour clock but no AM or PM');
  if (has(MINUTES) && !has(HOUR) && (has(YEAR) || has(DAY_OF_MONTH))) {
    refuse(name, 'has a minute but no hour');
  }
  // Anywhere else, as in `H:i:S`, it is a slip that would lose the seconds.
  if (hasSuffix && slots[slots.indexOf(DAY_SUFFIX) - 1] !== DAY_OF_MONTH) {
    refuse(name, 'has the suffix S where it follows no day of the month');
  }
  // Two numbers of varying width in one run of digits: 111 is both 1/11 and 11/1.
  if (/~~/.test(tokens.map(widthOf).join(''))) {
    refuse(name, 'needs a separator between numbers');
  }

  function parse(raw: unknown): number {
    const match = typeof raw === 'string' && regex.exec(raw);
    if (!match) return NaN;
    const values = [1970, 1, 1, 0, 0, 0, 0, ABSENT, 0, ABSENT, 0, 0];
    for (let i = 0; i < fields.length; i++) {
      if (match[i + 1]) values[slots[i]] = fields[i][2](match[i + 1]);
    }
    if (isTimestamp) return clip(values[TIMESTAMP] * 1000 + values[FRACTION]);
    const day = dayNumber(values[YEAR], values[MONTH], values[DAY_OF_MONTH]);
    if (wholeDate && values[WEEKDAY] !== ABSENT && values[WEEKDAY] !== weekday(day)) return NaN;
    if (hasSuffix && values[DAY_SUFFIX] !== suffixOf(values[DAY_OF_MONTH])) return NaN;
    if (values[AFTERNOON] !== ABSENT) {
      if (twelveHour || !has(HOUR)) values[HOUR] += 12 * values[AFTERNOON];
      if (+(values[HOUR] > 11) !== values[AFTERNOON]) return NaN;
    }
    const readIn = hasOffset ? values[OFFSET] : zone;
    return readClock(readIn, day, values[HOUR], values[MINUTES], values[SECONDS], values[FRACTION]);
  }

  function format(time: number): string | undefined {
    const offset = hasOffset ? wholeMinutes(offsetAt(zone, time)) : offsetAt(zone, time);
    const wall = time + offset;
    // Without an offset, the second pass through a repeated hour would read back as the first.
    if (needsOneInstant && toInstant(zone, wall) !== time) return undefined;
    const values = split(wall);
    // Without a year the text is read in 1970, which had no 29 February.
    if (lacksLeapDay && values[MONTH] === 2 && values[DAY_OF_MONTH] === 29) return undefined;
    values[WEEKDAY] = weekday(Math.floor(wall / DAY));
    values[OFFSET] = offset | 0;
    values[AFTERNOON] = +(values[HOUR] > 11);
    values[DAY_SUFFIX] = suffixOf(values[DAY_OF_MONTH]);
    let text = '';
    for (const token of written) {
      const piece =
        typeof token === 'string'
          ? token
          : token[3](token[0] === TIMESTAMP ? Math.floor(time / 1000) : values[token[0]]);
      if (!piece) return undefined;
      text += piece;
    }
    return text;
  }

  return { pattern, parse, format };
}
