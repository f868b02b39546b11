import { skip } from './tokens';

export const CUT_SHORT = 'the input is cut short';

/** The faults that mean the same wherever they stand. */
const USUAL_FAULTS: readonly (readonly [RegExp, string])[] = [
  [/'/y, 'single quotes; use double quotes'],
  [/[\u2018-\u201e]/y, 'curly quotes; use straight double quotes'],
  [/[\xa0\u202f]/y, 'a no-break space'],
  [/\/\*/y, 'an unclosed comment'],
  [/```|~~~/y, 'a Markdown fence; keep only the JSON inside it'],
  [/<[!?a-z]/iy, 'an HTML page or XML'],
];

const VALUE_FAULTS: typeof USUAL_FAULTS = [
  [/(t|tru?|f|fa|fals?|n|nul?|-|-?(0|[1-9]\d*)(\.|(\.\d+)?[eE][+-]?))$/y, CUT_SHORT],
  [/[+-]?(NaN|Infinity)\b/y, 'NaN and Infinity are not JSON'],
  [/(True|False|None)\b/y, "Python's True, False or None; use true, false or null"],
  [/-?0\d/y, 'a number with a leading zero'],
  [/[+.]?\d|-/y, 'a malformed number'],
];

/** The faults that can only be told by what was due. */
const FAULTS_BY_DUE: Record<string, typeof USUAL_FAULTS | undefined> = {
  'a value': VALUE_FAULTS,
  'a key': [[/[\p{L}\d_$]/uy, 'an unquoted key']],
  'the end': [[/["[{\d-]|true|false|null/y, 'a second document; read JSON Lines with readStream']],
};

/** Why the text at `index` is not what was due there. */
export function tokenCause(text: string, index: number, due: string): string {
  const fault = [...USUAL_FAULTS, ...(FAULTS_BY_DUE[due] ?? [])].find(
    ([pattern]) => skip(pattern, text, index) > index,
  );
  return fault?.[1] ?? `expected ${due}, got ${showCharacter(text, index)}`;
}

/** Why a string stops at `index` with no closing quote. */
export function stringCause(text: string, index: number): string {
  if (skip(/\\(u[\da-fA-F]{0,3})?$/y, text, index) === text.length) return CUT_SHORT;
  if (text[index] === '\\') return 'a bad escape; write a backslash as \\\\';
  return /[\n\r]/.test(text[index])
    ? 'a line break in a string; close the string or write \\n'
    : `a control character in a string (${showCharacter(text, index)})`;
}

/** One character is all that an error shows of the input, so secrets stay out of logs. */
function showCharacter(text: string, index: number): string {
  const code = text.codePointAt(index)!;
  return code > 32 && code < 127
    ? `'${text[index]}'`
    : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
