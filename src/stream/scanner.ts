import { tooDeep } from '../errors/depth';
import { DecodeError } from '../errors/errors';
import { CUT_SHORT, stringCause, tokenCause } from '../text/causes';
import { NUMBER, skip } from '../text/tokens';
import {
  BACKSLASH,
  COLON,
  COMMA,
  LINE_FEED,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RETURN,
  SLASH,
  SPACE,
  STAR,
  TAB,
} from './characters';
import { LineCounter } from './line-counter';

/** Hears of the keys and values that stand inside at most `depth` arrays and objects. */
export interface Listener {
  readonly depth: number;
  /** `first` is the first character's code. What starts there may turn out not to be JSON. */
  onStart(offset: number, first: number, isKey: boolean): void;
  onEnd(offset: number, depth: number, isKey: boolean): void;
}

/** What is due next. */
const DUE_VALUE = 0;
const DUE_KEY = 1;
const DUE_COLON = 2;
const DUE_COMMA = 3;
const DUE_END = 4;

/** What the last piece ended in. A word is a number, a literal, or text that is out of place. */
const IN_GAP = 0;
const IN_STRING = 1;
const IN_WORD = 2;
const IN_LINE_COMMENT = 3;
const IN_BLOCK_COMMENT = 4;

const LITERAL = /true|false|null/y;
/** Past a short string's length, this pattern finds the end sooner than a loop does. */
const PLAIN = /[ !#-[\]-\uffff]*/y;
const SHORT_STRING = 24;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
/** The end of a piece, where the next one may complete a value or change the cause of a fault. */
const OPEN_WORD = /(?:-?\d+(?:\.\d*)?(?:[eE][+-]?\d*)?|[\w+.<`~-]{1,15})$/y;

/** Each open bracket takes memory, also in text that is passed over, so they have a bound. */
const MOST_BRACKETS = 100_000;

/**
 * Checks JSON that comes in pieces, and finds the same first fault as `toStrictJson` would in the
 * whole. Between pieces it keeps the open brackets and a few characters. Offsets count UTF-16 code
 * units from the start of the stream.
 */
export class Scanner {
  readonly lines = new LineCounter();
  /** The offset up to which the text is sound. */
  checked = 0;
  /** The offsets of the current text's start and end. */
  private base = 0;
  private length = 0;
  private last = false;
  /** The end of the last piece, which needs the next to be understood. */
  private carry = '';
  private within = IN_GAP;
  private due = DUE_VALUE;
  /** The code of the latest token's first character. */
  private previous = 0;
  /** For each open bracket the code of its closer, which is two above its own. */
  private readonly closers: number[] = [0];
  private depth = 0;
  private wordStart = 0;
  /** The place of a fault that shows only later: a trailing comma, or an unclosed comment. */
  private markLine = 0;
  private markColumn = 0;

  constructor(
    private readonly listener: Listener,
    private readonly relaxed: boolean,
    private readonly maxDepth: number,
  ) {}

  push(piece: string): void {
    const text = this.carry + piece;
    this.base = this.length - this.carry.length;
    this.length += piece.length;
    this.carry = '';
    for (let index = 0; index < text.length;) {
      if (this.within === IN_GAP) index = this.tokens(text, index);
      else if (this.within === IN_STRING) index = this.string(text, index);
      else if (this.within === IN_WORD) index = this.word(text, index);
      else index = this.comment(text, index);
    }
    this.checked = this.length - this.carry.length;
  }

  end(): void {
    this.last = true;
    this.push('');
    if (this.within === IN_BLOCK_COMMENT) this.failAtMark(this.length, tokenCause('/*', 0, ''));
    if (this.due !== DUE_END) this.failAtEnd(this.previous ? CUT_SHORT : 'the input is empty');
  }

  /** Throws for a fault just after the text so far. */
  failAtEnd(reason: string): never {
    throw this.lines.faultAt(this.length, reason);
  }

  /** Like the methods after it, this gives the index to go on from. */
  private tokens(text: string, from: number): number {
    let index = from;
    while (index < text.length && this.within === IN_GAP) {
      const code = text.charCodeAt(index);
      const { due } = this;
      if (code === SPACE || code === TAB) {
        index++;
        continue;
      } else if (code === LINE_FEED || code === RETURN) {
        this.lines.breakAt(this.base + index++, code === RETURN);
        continue;
      } else if (code === SLASH) {
        return this.slash(text, index);
      }

      if (code === QUOTE && due <= DUE_KEY) {
        this.start(index, code);
        index = this.string(text, index + 1);
      } else if (code === COLON && due === DUE_COLON) {
        this.due = DUE_VALUE;
        index++;
      } else if (code === COMMA && due === DUE_COMMA) {
        this.due = this.closers[this.depth] === OPEN_ARRAY + 2 ? DUE_VALUE : DUE_KEY;
        this.mark(index++);
      } else if ((code === OPEN_ARRAY || code === OPEN_OBJECT) && due === DUE_VALUE) {
        this.open(index++, code);
      } else if (this.closes(code)) {
        if (this.previous === COMMA && !this.relaxed) this.needsRelaxed(index, 'a trailing comma');
        this.depth--;
        this.endValue(++index);
      } else {
        if (due === DUE_VALUE) this.start(index, code);
        this.wordStart = this.base + index;
        index = this.word(text, index);
      }
      this.previous = code;
    }
    return index;
  }

  private string(text: string, from: number): number {
    for (let index = from; index < text.length;) {
      if (index - from > SHORT_STRING && (index = skip(PLAIN, text, index)) === text.length) break;
      const code = text.charCodeAt(index++);
      if (code > QUOTE && code !== BACKSLASH) continue;
      if (code === QUOTE) {
        this.within = IN_GAP;
        if (this.due === DUE_VALUE) this.endValue(index);
        else this.endKey(index);
        return index;
      }
      if (code >= SPACE && code !== BACKSLASH) continue;
      const at = index - 1;
      if ((index = skip(ESCAPE, text, at)) > at) continue;
      const cause = stringCause(text, at);
      if (cause !== CUT_SHORT || this.last) this.fail(at, cause);
      this.carry = text.slice(at);
      break;
    }
    this.within = IN_STRING;
    return text.length;
  }

  private word(text: string, index: number): number {
    const literal = text.charCodeAt(index) > COLON;
    const end = this.due === DUE_VALUE ? skip(literal ? LITERAL : NUMBER, text, index) : index;
    // A number at the end of the text may have more digits, and is no item if the input stops there.
    if (end > index && (literal || end < text.length || (this.last && this.depth === 0))) {
      this.within = IN_GAP;
      this.endValue(end);
    } else if (!this.last && skip(OPEN_WORD, text, index) === text.length) {
      this.within = IN_WORD;
      // Two digits say as much about syntax as a million.
      const word = text.slice(index);
      this.carry = word.length > 64 ? word.replace(/(\d\d)\d+/g, '$1') : word;
      return text.length;
    } else if (end === index) {
      this.fail(index, this.cause(text, index), this.wordStart);
    }
    return end;
  }

  private slash(text: string, index: number): number {
    const next = text.charCodeAt(index + 1);
    if (next === SLASH || next === STAR) {
      this.mark(index);
      if (!this.relaxed) this.needsRelaxed(index, 'a comment');
      this.within = next === STAR ? IN_BLOCK_COMMENT : IN_LINE_COMMENT;
      return index + 2;
    }
    if (index + 1 < text.length || this.last) {
      this.fail(index, this.cause(text, index));
    }
    this.carry = '/';
    return text.length;
  }

  private comment(text: string, from: number): number {
    const block = this.within === IN_BLOCK_COMMENT;
    for (let index = from; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const breaks = code === LINE_FEED || code === RETURN;
      if (block ? code === STAR && text.charCodeAt(index + 1) === SLASH : breaks) {
        this.within = IN_GAP;
        return block ? index + 2 : index;
      }
      if (breaks) this.lines.breakAt(this.base + index, code === RETURN);
    }
    if (block && text.endsWith('*')) this.carry = '*';
    return text.length;
  }

  private open(index: number, bracket: number): void {
    this.start(index, bracket);
    if (this.depth >= MOST_BRACKETS + this.maxDepth) {
      this.checked = this.base + index;
      throw tooDeep({ maxDepth: this.maxDepth }, `line ${this.lines.line}`);
    }
    this.closers[++this.depth] = bracket + 2;
    if (bracket === OPEN_OBJECT) this.due = DUE_KEY;
  }

  private closes(code: number): boolean {
    const { depth, previous, due } = this;
    return depth > 0 && code === this.closers[depth] && previous !== COLON && due !== DUE_COLON;
  }

  private start(index: number, first: number): void {
    if (this.depth > this.listener.depth) return;
    this.listener.onStart(this.base + index, first, this.due === DUE_KEY);
  }

  private endKey(index: number): void {
    this.due = DUE_COLON;
    if (this.depth <= this.listener.depth) this.listener.onEnd(this.base + index, this.depth, true);
  }

  private endValue(index: number): void {
    this.due = this.depth > 0 ? DUE_COMMA : DUE_END;
    if (this.depth <= this.listener.depth) {
      this.listener.onEnd(this.base + index, this.depth, false);
    }
  }

  private cause(text: string, index: number): string {
    const comma = `a comma or '${String.fromCharCode(this.closers[this.depth])}'`;
    const due = ['a value', 'a key', 'a colon', comma, 'the end'][this.due];
    return tokenCause(text, index, due).replace('readStream', "format: 'lines'");
  }

  private mark(index: number): void {
    this.markLine = this.lines.line;
    this.markColumn = this.lines.columnOf(this.base + index);
  }

  private needsRelaxed(index: number, what: string): never {
    this.failAtMark(this.base + index, `${what}; relaxed: true accepts it`);
  }

  private failAtMark(checked: number, reason: string): never {
    this.checked = checked;
    throw new DecodeError(reason, this.markLine, this.markColumn);
  }

  private fail(index: number, reason: string, offset = this.base + index): never {
    this.checked = offset;
    throw this.lines.faultAt(offset, reason);
  }
}
