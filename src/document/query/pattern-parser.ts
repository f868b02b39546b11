import { Scanner } from './scanner';

/** An I-Regexp (RFC 9485), taken apart. */
export type Pattern =
  | { readonly kind: 'char'; readonly accepts: Accepts; readonly cost: number }
  | { readonly kind: 'start' | 'end' }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly part: Pattern; readonly min: number; readonly max: number };

type Accepts = (code: number) => boolean;

const NORMAL = /[^()*+.?[\\\]{|}\p{Cs}]/uy;
const IN_CLASS = /[^-[\\\]\p{Cs}]/uy;
const ESCAPED = /\\[()*+\-.?[\\\]^nrt{|}]/y;
const CATEGORY = /\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;

const CONTROLS: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t' };
const RANGES: Record<string, string | undefined> = { '*': '{0,}', '+': '{1,}', '?': '{0,1}' };

const isInLine: Accepts = (code) => code !== 10 && code !== 13;

/** Each method gives undefined for what is not valid. */
class PatternParser extends Scanner {
  choice(): Pattern | undefined {
    const branches: Pattern[] = [];
    do {
      const parts: Pattern[] = [];
      while (!this.atEnd && !'|)'.includes(this.text[this.index])) {
        const piece = this.piece();
        if (!piece) return undefined;
        parts.push(piece);
      }
      branches.push({ kind: 'sequence', parts });
    } while (this.eat('|'));
    return branches.length > 1 ? { kind: 'choice', parts: branches } : branches[0];
  }

  private piece(): Pattern | undefined {
    const part = this.atom();
    const quantifier = part && this.read(QUANTIFIER);
    if (!part || !quantifier) return part;
    const [low, high = low] = (RANGES[quantifier] ?? quantifier).slice(1, -1).split(',');
    const [min, max] = [Number(low), high ? Number(high) : Infinity];
    return min <= max ? { kind: 'repeat', part, min, max } : undefined;
  }

  private atom(): Pattern | undefined {
    if (this.eat('(')) {
      const group = this.choice();
      return this.eat(')') ? group : undefined;
    }
    // They are anchors in the RFC's mapping to JavaScript, and in JSONPath's compliance suite.
    if (this.eat('^')) return { kind: 'start' };
    if (this.eat('$')) return { kind: 'end' };
    if (this.eat('[')) return this.charClass();
    const accepts = this.eat('.') ? isInLine : (this.category() ?? this.single());
    return accepts && { kind: 'char', accepts, cost: 1 };
  }

  private single(): Accepts | undefined {
    const wanted = this.char(NORMAL);
    return wanted === undefined ? undefined : (code) => code === wanted;
  }

  private charClass(): Pattern | undefined {
    const negated = this.eat('^');
    const members: Accepts[] = [];
    do {
      const isDash = this.read(members.length ? /-(?=\])/y : /-/y);
      const member = isDash ? (code: number) => code === 45 : (this.category() ?? this.range());
      if (!member) return undefined;
      members.push(member);
    } while (!this.eat(']'));
    const accepts: Accepts = (code) => members.some((member) => member(code)) !== negated;
    return { kind: 'char', accepts, cost: members.length };
  }

  private range(): Accepts | undefined {
    const low = this.char(IN_CLASS);
    const high = this.read(/-(?!\])/y) ? this.char(IN_CLASS) : low;
    if (low === undefined || high === undefined || low > high) return undefined;
    return (code) => code >= low && code <= high;
  }

  private category(): Accepts | undefined {
    const source = this.read(CATEGORY);
    if (!source) return undefined;
    const category = new RegExp(source, 'u');
    return (code) => category.test(String.fromCodePoint(code));
  }

  private char(unescaped: RegExp): number | undefined {
    const escaped = this.read(ESCAPED)?.[1];
    return (escaped ? (CONTROLS[escaped] ?? escaped) : this.read(unescaped))?.codePointAt(0);
  }
}

/** Undefined if the text is no I-Regexp. */
export function parsePattern(text: string): Pattern | undefined {
  const parser = new PatternParser(text);
  const pattern = parser.choice();
  return parser.atEnd ? pattern : undefined;
}
