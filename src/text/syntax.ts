import { CUT_SHORT, stringCause, tokenCause } from './causes';
import { CUT } from './nesting';
import { errorAt } from './position';
import { NUMBER, skip, skipString } from './tokens';

const SPACE = /[ \t\n\r]*/y;
const COMMENT = /\/\/[^\n\r]*|\/\*[^]*?\*\//y;
const LITERAL = /true|false|null/y;
const OPENING_RUN = /\[*/y;

/** Cutting out less would save nothing. */
const SHORTEST_CUT = 256;

// What is due next, in the words of the error that follows if it does not come.
const VALUE = 'a value';
const KEY = 'a key';
const COLON = 'a colon';
const END = 'the end';

/**
 * Checks text that `JSON.parse` refused, in one pass and without recursion. Throws a `DecodeError`
 * for the first fault, or returns the text without the comments and trailing commas that `relaxed`
 * allows. Containers below `levels` others are checked, and then cut out.
 */
export function toStrictJson(text: string, relaxed: boolean, levels = Infinity): string {
  /** The codes of the closing brackets that are owed. Kept off the heap: there can be millions. */
  const closers = new Uint8Array(text.length + 1);
  let depth = 0;
  let due = VALUE;
  let previous = '';
  let index = 0;
  let strict = '';
  let copied = 0;
  /** Where the open container below `levels` others starts. */
  let tooDeepFrom = 0;
  /** Without `relaxed`, the scan goes on past what it allows, to learn whether it would help. */
  let firstRelaxation: [index: number, reason: string] | undefined;

  const relax = (at: number, reason: string): void => {
    if (!relaxed && (!firstRelaxation || at < firstRelaxation[0])) firstRelaxation = [at, reason];
  };
  const fail = (reason: string): never => {
    throw errorAt(text, ...(firstRelaxation ?? [index, reason]));
  };

  for (;;) {
    const gap = index;
    let cut = -1;
    // Most tokens follow the last at once, and are spared the patterns.
    const code = text.charCodeAt(index);
    const hasGap = code <= 32 || code === 47;
    for (let end; hasGap && text[(index = skip(SPACE, text, index))] === '/'; index = end) {
      end = skip(COMMENT, text, index);
      if (end === index) break;
      relax(index, 'a comment');
      cut = gap;
    }
    const char = text[index];
    const closes =
      depth > 0 && text.charCodeAt(index) === closers[depth] && previous !== ':' && due !== COLON;
    if (closes && previous === ',') relax((cut = gap - 1), 'a trailing comma');
    if (relaxed && cut >= 0 && depth <= levels) {
      strict += text.slice(copied, cut);
      copied = index;
    }
    if (!char) {
      if (due === END) break;
      fail(previous ? CUT_SHORT : 'the input is empty');
    }

    let end = index + 1;
    if (closes) {
      for (; depth > levels + 1 && text.charCodeAt(end) === closers[depth - 1]; end++) depth--;
      due = afterValue(closers[--depth]);
      if (depth === levels) {
        const part = text.slice(tooDeepFrom, end);
        const isCut = part.length >= SHORTEST_CUT;
        if (isCut || relaxed) {
          strict += text.slice(copied, tooDeepFrom) + (isCut ? CUT : toStrictJson(part, true));
          copied = end;
        }
      }
    } else if (char === '"' && (due === VALUE || due === KEY)) {
      index = skipString(text, index);
      if (text[index] !== '"') fail(stringCause(text, index));
      end = index + 1;
      due = due === KEY ? COLON : afterValue(closers[depth]);
    } else if (due === VALUE && (char === '[' || char === '{')) {
      if (depth === levels) tooDeepFrom = index;
      if (depth > levels && char === '[' && text[end] === '[') {
        end = skip(OPENING_RUN, text, index);
        closers.fill(93, depth + 1, (depth += end - index - 1) + 1);
      }
      closers[++depth] = char === '[' ? 93 : 125;
      if (char === '{') due = KEY;
    } else if (due === VALUE) {
      end = skip(char > '9' ? LITERAL : NUMBER, text, index);
      if (end === index) fail(tokenCause(text, index, due));
      due = afterValue(closers[depth]);
    } else if (char === ':' && due === COLON) {
      due = VALUE;
    } else if (char === ',' && depth > 0 && due === afterValue(closers[depth])) {
      due = closers[depth] === 93 ? VALUE : KEY;
    } else {
      fail(tokenCause(text, index, due));
    }
    previous = char;
    index = end;
  }

  if (firstRelaxation) {
    throw errorAt(text, firstRelaxation[0], `${firstRelaxation[1]}; relaxed: true accepts it`);
  }
  return strict + text.slice(copied);
}

function afterValue(closer: number): string {
  if (!closer) return END;
  return closer === 93 ? "a comma or ']'" : "a comma or '}'";
}
