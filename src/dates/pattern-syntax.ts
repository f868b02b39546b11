import { DefinitionError } from '../errors/errors';
import { quote } from '../errors/issue';
import { type Field, PHP_FIELDS, UNICODE_FIELDS, fraction } from './fields';

/** A field, literal text, or one character that is always written and may be absent on reading. */
export type Token = Field | string | { readonly optional: string };

export function isField(token: Token): token is Field {
  return Array.isArray(token);
}

export function refuse(pattern: unknown, reason: string): never {
  throw new DefinitionError(`The date format ${quote(pattern)} ${reason}`);
}

function unknownLetter(pattern: string, letters: string, escaped: string): never {
  refuse(pattern, `has the unknown field ${letters}; as text, write ${escaped}`);
}

/** PHP's letters for a whole date. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  c: 'Y-m-d\\TH:i:sP',
  r: 'D, d M Y H:i:s O',
};

export function phpTokens(pattern: string): Token[] {
  return (pattern.match(/\\?./gs) ?? []).flatMap((text, at, all): Token[] => {
    // To PHP's parser these two mean "reset the other fields", but its writer prints them.
    if ((text === '!' && at === 0) || (text === '|' && at === all.length - 1)) {
      return [{ optional: text }];
    }
    if (text === '\\') refuse(pattern, 'ends in an escape');
    if (!/^[a-z]/i.test(text)) return [text.slice(-1)];
    if (SHORTHANDS[text]) return phpTokens(SHORTHANDS[text]);
    return [PHP_FIELDS[text] ?? unknownLetter(pattern, text, `\\${text}`)];
  });
}

export function unicodeTokens(pattern: string): Token[] {
  return (pattern.match(/''|'(''|[^'])*'|([a-zA-Z])\2*|./gs) ?? []).map((text) => {
    if (text === "'") refuse(pattern, 'has an open quote');
    if (text[0] === "'") return text.slice(1, -1).replaceAll("''", "'") || "'";
    if (!/^[a-z]/i.test(text)) return text;
    if (text[0] === 'S') return fraction(text.length);
    return UNICODE_FIELDS[text] ?? unknownLetter(pattern, text, `'${text}'`);
  });
}

/** The tokens of a pattern that does not say whose letters it uses. */
export function bareTokens(pattern: string): Token[] {
  if (/([a-zA-Z])\1/.test(pattern.replace(/\\./g, ' '))) return unicodeTokens(pattern);
  // Only y, M and m differ in meaning, and m is plausible as a minute only after an hour.
  const letters = pattern.replace(/'.*?'|[^a-z\\]/gi, '');
  if (/^([Hh]m?|[yMdsa])+$/.test(letters) && /[yMm]/.test(letters)) {
    refuse(pattern, 'is ambiguous; use DateFormat.php() or DateFormat.unicode()');
  }
  return phpTokens(pattern);
}
