import { NUMBER } from '../../text/tokens';
import type { Held } from '../number-texts';
import { QueryScanner } from './scanner';
import type { Operand, Operator, Query, QuerySegment, Selector, Test } from './syntax';

/** The RFC has no `-` in a name after a dot. Here `$.content-type` is as good as `$['content-type']`. */
const NAME = /[A-Za-z_\x80-\uffff][\w\x80-\uffff-]*/y;
const INTEGER = /-?\d+/y;
const OPERATOR = /[=!]=|[<>]=?/y;
const KEYWORD = /true|false|null/y;
const FUNCTION = /(?:length|count|value|match|search)(?=\()/y;

/** Which of the two it must be shows only from what follows. */
type Expression = Operand | Test;

function isSingular({ segments }: Query): boolean {
  return segments.every(
    ({ descendant, selectors: [{ kind }, second] }) =>
      !descendant && !second && (kind === 'name' || kind === 'index'),
  );
}

function givesValue({ kind }: Expression): boolean {
  return kind === 'literal' || kind === 'length' || kind === 'count' || kind === 'value';
}

class Parser extends QueryScanner {
  whole(): Query {
    if (!this.eat('$')) this.fail('"$"');
    const query = this.query(false);
    return this.atEnd ? query : this.fail('"." or "["');
  }

  private query(relative: boolean): Query {
    const segments: QuerySegment[] = [];
    for (;;) {
      const end = this.index;
      const descendant = this.skipSpace().eat('..');
      if (this.eat('[')) {
        segments.push({ descendant, selectors: this.selectors() });
      } else if (descendant || this.eat('.')) {
        segments.push({ descendant, selectors: [this.dotted()] });
      } else {
        this.index = end;
        return { kind: 'query', relative, segments };
      }
    }
  }

  private dotted(): Selector {
    if (this.eat('*')) return { kind: 'wildcard' };
    return { kind: 'name', name: this.read(NAME) ?? this.fail('a name or "*"') };
  }

  private selectors(): Selector[] {
    const selectors = this.separated(',', () => this.selector());
    this.expect(']');
    return selectors;
  }

  private selector(): Selector {
    const name = this.skipSpace().string();
    if (name !== undefined) return { kind: 'name', name };
    if (this.eat('*')) return { kind: 'wildcard' };
    if (this.eat('?')) return { kind: 'filter', test: this.test(() => this.or()) };
    const start = this.integer();
    if (!this.skipSpace().eat(':')) {
      return { kind: 'index', index: start ?? this.fail('a selector') };
    }
    const end = this.integer();
    const step = this.skipSpace().eat(':') ? this.integer() : undefined;
    return { kind: 'slice', start, end, step };
  }

  private integer(): number | undefined {
    const { index } = this.skipSpace();
    const digits = this.read(INTEGER);
    if (digits === undefined) return undefined;
    const value = Number(digits);
    if (Number.isSafeInteger(value) && String(value) === digits) return value;
    return this.fail('a safe integer without a leading zero', index);
  }

  private or(): Expression {
    return this.joined('or', '||', () => this.joined('and', '&&', () => this.comparison()));
  }

  private joined(kind: 'and' | 'or', token: string, read: () => Expression): Expression {
    const { index } = this.skipSpace();
    const first = read();
    if (!this.skipSpace().eat(token)) return first;
    return {
      kind,
      tests: [this.asTest(first, index), ...this.separated(token, () => this.test(read))],
    };
  }

  private comparison(): Expression {
    const { index } = this.skipSpace();
    const first = this.primary();
    const kind = this.skipSpace().read(OPERATOR) as Operator | undefined;
    if (!kind) return first;
    return { kind, left: this.asOperand(first, index), right: this.operand() };
  }

  private primary(): Expression {
    if (this.skipSpace().eat('!')) return { kind: 'not', test: this.test(() => this.primary()) };
    if (this.eat('(')) return this.closed(this.or());
    if (this.eat('@')) return this.query(true);
    if (this.eat('$')) return this.query(false);
    const name = this.read(FUNCTION);
    if (!name) return { kind: 'literal', literal: this.literal() };
    this.expect('(');
    return this.closed(this.call(name));
  }

  private literal(): Held {
    const value = this.string();
    if (value !== undefined) return { value };
    const keyword = this.read(KEYWORD);
    if (keyword) return { value: JSON.parse(keyword) as boolean | null };
    const text =
      this.read(NUMBER) ??
      this.fail('a query, a literal, or a call of length, count, value, match or search');
    return String(Number(text)) === text ? { value: Number(text) } : { value: Number(text), text };
  }

  private call(name: string): Expression {
    if (name === 'length') return { kind: name, of: this.operand() };
    if (name === 'count' || name === 'value') {
      const { index } = this.skipSpace();
      const of = this.primary();
      return of.kind === 'query' ? { kind: name, of } : this.fail('a query', index);
    }
    const left = this.operand();
    this.expect(',');
    return { kind: name as 'match' | 'search', left, right: this.operand() };
  }

  private operand(): Operand {
    const { index } = this.skipSpace();
    return this.asOperand(this.primary(), index);
  }

  private asOperand(it: Expression, index: number): Operand {
    if (it.kind === 'query' ? isSingular(it) : givesValue(it)) return it as Operand;
    // The RFC has no `(@.a > 1) == false`, but its meaning is plain.
    if (/^(and|or|[=!<>]+)$/.test(it.kind)) return { kind: 'truth', of: it as Test };
    return this.fail('a value, or a query of single names and indexes', index);
  }

  private test(read: () => Expression): Test {
    const { index } = this.skipSpace();
    return this.asTest(read(), index);
  }

  private asTest(it: Expression, index: number): Test {
    return givesValue(it) ? this.fail('a test or a comparison', index) : (it as Test);
  }

  private separated<T>(token: string, read: () => T): T[] {
    const items = [read()];
    while (this.skipSpace().eat(token)) items.push(read());
    return items;
  }

  private closed(inner: Expression): Expression {
    this.expect(')');
    return inner;
  }
}

/** The parts of a query, or a `DefinitionError` if RFC 9535's grammar or its types refuse it. */
export function parseQuery(text: string): Query {
  return new Parser(text).whole();
}
