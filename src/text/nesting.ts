/**
 * `JSON.parse` builds every level before anyone can count them, at about 30 bytes for each byte of
 * `[[[[`. So levels that no reader may enter are cut out of the text first, and this takes their
 * place. No type reads its number.
 */
export const CUT_KEY = '\0nested too deep';
export const CUT = `{${JSON.stringify(CUT_KEY)}:1e999}`;

/** A shorter text costs a few megabytes at worst. */
const SHORT = 1 << 16;

const STRETCH = 1 << 14;
const SAMPLE = 512;

/** Nesting that gains fewer levels than this in a sample takes no more memory than flat data can. */
const STEEP = 16;

/** Twice the limit, because an object may be read at a `$ref` that lies higher than it does. */
export function levelsToKeep(maxDepth: number): number {
  return 2 * maxDepth + 2;
}

/**
 * Whether the text is worth cutting. Counting all brackets would add a third to the time of parsing,
 * so that is done only if a sample climbs steeply. The samples lie where a sender cannot foresee.
 * A miss changes no result: the readers count the depth as well.
 */
export function nestsDeeperThan(levels: number, text: string): boolean {
  if (text.length < SHORT || text.length < levels) return false;
  for (let start = 0; start < text.length; start += STRETCH) {
    if (climbsAt(text, start + Math.floor(Math.random() * STRETCH))) return passes(levels, text);
  }
  return false;
}

/** A sample may begin inside a string, so the brackets on both sides of the quotes are counted. */
function climbsAt(text: string, start: number): boolean {
  const end = Math.min(start + SAMPLE, text.length);
  let here = 0;
  let beyond = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    // The two kinds of bracket differ in one bit.
    if ((code | 32) === 123) {
      here++;
    } else if ((code | 32) === 125) {
      here--;
    } else if (code === 92) {
      index++;
    } else if (code === 34) {
      const counted = here;
      here = beyond;
      beyond = counted;
    }
  }
  return here >= STEEP || beyond >= STEEP;
}

function passes(levels: number, text: string): boolean {
  let depth = 0;
  let quoted = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 34) quoted = !quoted;
    else if (code === 92) index++;
    else if (quoted) continue;
    else if ((code | 32) === 125) depth--;
    else if ((code | 32) === 123 && ++depth > levels) return true;
  }
  return false;
}
