import { DefinitionError } from '../../errors/errors';
import { quote } from '../../errors/issue';

const SPACE = /[ \t\n\r]*/y;

/** An escaped surrogate must be half of a pair. */
const ESCAPE =
  /\\(?:[bfnrt/\\]|u(?:[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|(?![dD][89a-fA-F])[\da-fA-F]{4}))/y;

/** Characters that stand for themselves between either kind of quotes. */
const UNESCAPED = /[ !#-&(-[\]-\uffff]+/y;

/** A position in the text of a query or of a pattern, and the ways to move it on. */
export class Scanner {
  index = 0;

  constructor(readonly text: string) {}

  get atEnd(): boolean {
    return this.index === this.text.length;
  }

  /** Passes the token if it is next. */
  eat(token: string): boolean {
    const found = this.text.startsWith(token, this.index);
    if (found) this.index += token.length;
    return found;
  }

  /** Passes and gives what a sticky pattern matches next. */
  read(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text)?.[0];
    this.index += found?.length ?? 0;
    return found;
  }
}

/** Adds what only a query has: white space, strings, and an error for what is wrong. */
export class QueryScanner extends Scanner {
  skipSpace(): this {
    this.read(SPACE);
    return this;
  }

  expect(token: string): void {
    if (!this.skipSpace().eat(token)) this.fail(`"${token}"`);
  }

  /** The value of a string in either kind of quotes, if one is next. */
  string(): string | undefined {
    const mark = this.read(/['"]/y);
    if (!mark) return undefined;
    let value = '';
    while (!this.eat(mark)) {
      const escape = this.read(ESCAPE);
      if (escape) value += JSON.parse(`"${escape}"`);
      else if (this.eat(`\\${mark}`)) value += mark;
      else value += this.read(UNESCAPED) ?? this.read(/['"]/y) ?? this.failInString();
    }
    return value;
  }

  fail(expected: string, index = this.index): never {
    const got = index < this.text.length ? quote(this.text.slice(index), 20) : 'the end';
    throw new DefinitionError(
      `The JSONPath query ${quote(this.text, 200)} is invalid: expected ${expected} at column ${index + 1}, got ${got}`,
    );
  }

  private failInString(): never {
    return this.fail(this.text[this.index] === '\\' ? 'a valid escape' : 'a closing quote');
  }
}
