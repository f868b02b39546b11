import { DefinitionError } from '../errors/errors';
import { quote } from '../errors/issue';
import { clip } from './calendar';
import type { DateFormat, FormatData } from './date-format';
import { readIso, writeIso } from './iso';
import { readNamedOffset, wholeMinutes, writeOffset } from './offset';
import { type CompiledPattern, compilePattern } from './pattern';
import { type Token, bareTokens, phpTokens, refuse, unicodeTokens } from './pattern-syntax';
import { RFC_2822_EXAMPLE, compileRfc2822 } from './rfc2822';
import { type Zone, findZone, offsetAt, toInstant } from './time-zone';

/** One way to read and write dates, in one time zone. */
export interface DateNotation {
  readonly id:
    'iso' | 'w3c' | 'rfc2822' | 'date-only' | 'unix-seconds' | 'unix-millis' | 'pattern' | 'object';
  readonly wire: 'string' | 'number' | 'object';
  /** Completes "expected …" in a message, e.g. `a date as "d/m/Y"`. */
  readonly expected: string;
  /** For text other than ISO: a regex source, valid in JSON Schema, that all readable text matches. */
  readonly pattern?: string;
  /** Epoch milliseconds, or NaN. Takes any raw JSON value and never throws. */
  parse(raw: unknown): number;
  /** The wire form of a valid time, or undefined where it would not read back. May lose precision. */
  format(time: number): string | number | object | undefined;
}

const W3C = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/;

function zoneOf(timeZone: string): Zone {
  const zone = typeof timeZone === 'string' ? findZone(timeZone) : undefined;
  if (zone !== undefined) return zone;
  throw new DefinitionError(
    `Unknown time zone ${quote(timeZone)}; use one like "Europe/Paris" or "+02:00"`,
  );
}

/** Throws a `DefinitionError` for a bad or ambiguous pattern, or an unknown zone. */
export function dateNotation(format: DateFormat | string, timeZone: string): DateNotation {
  const zone = zoneOf(timeZone);
  const text = (
    id: DateNotation['id'],
    name: string,
    reading: Token[] | CompiledPattern,
  ): DateNotation => ({
    id,
    wire: 'string',
    expected: `a date as ${quote(name, 80)}`,
    ...(Array.isArray(reading) ? compilePattern(name, reading, zone) : reading),
  });
  if (typeof format === 'string') return text('pattern', format, bareTokens(format));

  const { '~dateFormat': id, pattern } = format as FormatData;
  switch (id) {
    case 'iso':
      return {
        id,
        wire: 'string',
        expected: 'a date as "2024-03-10T08:00:00Z"',
        parse: (raw) => (typeof raw === 'string' ? readIso(raw, zone) : NaN),
        format: writeIso,
      };
    case 'w3c':
      return {
        ...text(id, '2024-03-10T08:00:00+00:00', phpTokens('c')),
        pattern: W3C.source,
        parse: (raw) => (typeof raw === 'string' && W3C.test(raw) ? readIso(raw, zone) : NaN),
      };
    case 'rfc2822':
      return text(id, RFC_2822_EXAMPLE, compileRfc2822(zone));
    case 'date-only':
      return text(id, '2024-03-10', phpTokens('Y-m-d'));
    case 'unix-seconds':
    case 'unix-millis': {
      const unit = id === 'unix-seconds' ? 1000 : 1;
      return {
        id,
        wire: 'number',
        expected: `a date as ${unit > 1 ? '' : 'milli'}seconds since 1970`,
        parse: (raw) => (typeof raw === 'number' ? clip(Math.round(raw * unit)) : NaN),
        format: (time) => Math.floor(time / unit),
      };
    }
  }
  if (typeof pattern !== 'string') refuse(pattern, 'is not a string');
  return text('pattern', pattern, (id === 'php' ? phpTokens : unicodeTokens)(pattern));
}

/** The object that PHP's `json_encode` makes of a `DateTime`. */
export function dateObjectNotation(timeZone: string): DateNotation {
  const zone = zoneOf(timeZone);
  const wallClock = compilePattern('', phpTokens('Y-m-d H:i:s.u'), 0);
  return {
    id: 'object',
    wire: 'object',
    expected: 'a date as {"date","timezone_type","timezone"}',
    parse(raw) {
      const { date, timezone_type: type, timezone: name } = Object(raw) as Record<string, unknown>;
      if (typeof date !== 'string' || typeof name !== 'string') return NaN;
      if (!/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?$/.test(date)) return NaN;
      // Type 1 is an offset, 2 an abbreviation and 3 an IANA name.
      if (type !== 1 && type !== 2 && type !== 3) return NaN;
      return readIso(date, type === 3 ? (findZone(name) ?? NaN) : readNamedOffset(name));
    },
    format(time) {
      const exact = offsetAt(zone, time);
      // In the second pass through a repeated hour, only an offset tells which one is meant.
      const byName = /^\w\w/.test(timeZone) && toInstant(zone, time + exact) === time;
      const offset = byName ? exact : wholeMinutes(exact);
      const date = wallClock.format(time + offset);
      return (
        date && {
          date,
          timezone_type: byName ? 3 : 1,
          timezone: byName ? timeZone : writeOffset(offset),
        }
      );
    },
  };
}
