import { type Field, PHP_FIELDS } from './fields';
import { type CompiledPattern, compilePattern } from './pattern';
import { isField, phpTokens } from './pattern-syntax';
import type { Zone } from './time-zone';

export const RFC_2822_EXAMPLE = 'Sun, 10 Mar 2024 08:00:00 +0000';

const { D: weekday, M: month, O: offset } = PHP_FIELDS;

/** A schema's pattern has no flags. */
function inAnyCase([, names]: Field): string {
  return names.replace(/\w/g, (it) => `[${it.toUpperCase()}${it.toLowerCase()}]`);
}

/**
 * The weekday and the seconds are optional, and the day may have one digit. A space here is any run
 * of white space. No two runs are adjacent, which keeps a match linear.
 */
function source(): string {
  const date = `(?:(${inAnyCase(weekday)}) *, *)?(\\d{1,2}) +(${inAnyCase(month)}) +(\\d{4})`;
  const time = `(\\d\\d) *: *(\\d\\d)(?: *: *(\\d\\d))? +(${offset[1].replace('A-Z', 'A-Za-z')})`;
  return `^ *${date} +${time} *$`.replaceAll(' ', '[ \\t\\r\\n]');
}

/** A line may break only as CRLF, and the next one must be indented. */
const BAD_FOLD = /\r(?!\n[ \t])|(?<!\r)\n/;

function recased(field: Field): Field {
  const [slot, pattern, read, write] = field;
  if (field === offset) return [slot, pattern, (text) => read(text.toUpperCase()), write];
  if (field !== weekday && field !== month) return field;
  const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1).toLowerCase();
  return [slot, pattern, (text) => read(capitalized(text)), write];
}

/** Writes as PHP's `r` does, and reads the spacing and the case that the RFC allows. */
export function compileRfc2822(zone: Zone): CompiledPattern {
  const tokens = phpTokens('r').map((it) => (isField(it) ? recased(it) : it));
  const compiled = compilePattern(RFC_2822_EXAMPLE, tokens, zone, source());
  return {
    ...compiled,
    parse: (raw) => (typeof raw === 'string' && !BAD_FOLD.test(raw) ? compiled.parse(raw) : NaN),
  };
}
