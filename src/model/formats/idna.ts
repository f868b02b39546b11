// The labels of international domain names. The runtime's Unicode properties stand in for the tables
// of RFC 5892. It has none for the direction of text, so the rule of RFC 5893 is not applied.

const ALLOWED =
  /^(?![\p{M}-]|..--)(?:[\xb7\xdf\u0375\u03c2\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb-]|\p{Join_Control}|(?!\p{CWKCF})[\p{L}\p{Mn}\p{Mc}\p{Nd}])+(?<!-)$/u;
/** The exceptions, the marks for symbols and music, and old Hangul. */
const DISALLOWED =
  /[\u0640\u07fa\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]|[\u20d0-\u20ff]|[\u302e-\u302f]|[\u{1d100}-\u{1d24f}]/u;
/** Signs that are allowed only beside certain letters. */
const MISPLACED = /(?<!l)\xb7|\xb7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]/u;
const JAPANESE = /[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]/u;
// A literal, which Babel can spell out for a Hermes that lacks `\p`.
const BREAK_IN_CURSIVE =
  /(?<=(?=\p{L})[\p{sc=Arab}\p{sc=Syrc}\p{sc=Nkoo}\p{sc=Mong}\p{sc=Mand}\p{sc=Adlm}]\p{Mn}*)\u200c(?=\p{Mn}*(?=\p{L})[\p{sc=Arab}\p{sc=Syrc}\p{sc=Nkoo}\p{sc=Mong}\p{sc=Mand}\p{sc=Adlm}])/gu;

/** Its combining class is 9, so normalising sorts it between marks of the classes 8 and 10. */
function isVirama(mark: string): boolean {
  return `\u05b0${mark}\u3099`.normalize('NFD') === `\u3099${mark}\u05b0`;
}

export function isUnicodeLabel(label: string): boolean {
  const joiners = label
    .replace(BREAK_IN_CURSIVE, '')
    .matchAll(/(?<=(.))\p{Join_Control}|^\p{Join_Control}/gu);
  return (
    ALLOWED.test(label) &&
    !DISALLOWED.test(label) &&
    !MISPLACED.test(label) &&
    label === label.normalize() &&
    (!label.includes('\u30fb') || JAPANESE.test(label)) &&
    !(/[\u0660-\u0669]/.test(label) && /[\u06f0-\u06f9]/.test(label)) &&
    [...joiners].every(([, before]) => before && isVirama(before))
  );
}

const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';

function nextBias(delta: number, length: number, isFirst: boolean): number {
  let rest = Math.floor(delta / (isFirst ? 700 : 2));
  rest += Math.floor(rest / length);
  let bias = 0;
  for (; rest > 455; bias += 36) rest = Math.floor(rest / 35);
  return bias + Math.floor((36 * rest) / (rest + 38));
}

/** RFC 3492, for lower-case letters, digits and hyphens. Empty if the text is no Punycode. */
export function fromPunycode(text: string): string {
  const dash = text.lastIndexOf('-');
  const letters = dash > 0 ? [...text.slice(0, dash)] : [];
  const start = dash > 0 ? dash + 1 : 0;
  let [code, bias, place] = [128, 72, 0];
  for (let at = start; at < text.length;) {
    const isFirst = at === start;
    let delta = 0;
    for (let weight = 1, level = 36; ; level += 36) {
      const digit = DIGITS.indexOf(text[at++] ?? '-');
      if (digit < 0) return '';
      delta += digit * weight;
      const threshold = Math.min(Math.max(level - bias, 1), 26);
      if (digit < threshold) break;
      weight *= 36 - threshold;
    }
    const length = letters.length + 1;
    bias = nextBias(delta, length, isFirst);
    code += Math.floor((place + delta) / length);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return '';
    place = (place + delta) % length;
    letters.splice(place++, 0, String.fromCodePoint(code));
  }
  return letters.join('');
}
