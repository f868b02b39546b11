import type { JsonValue } from '../declarations/type';
import { tooDeep, withinStack } from '../errors/depth';
import { EncodeError } from '../errors/errors';
import { type IssueCode, type Segment, createIssue } from '../errors/issue';
import type { Settings } from '../model/settings';
import { describe, isPlain } from '../model/values';
import { ExactNumber } from '../text/exact-number';
import { fitsDouble } from './decimal';
import { type Held, isContainer, put, take } from './number-texts';
import { placeOf } from './place';

/**
 * What becomes of a number's text: it stays `beside` the number, as in a document; it goes `inside`
 * an `ExactNumber`, for the core; or it is `dropped`, where the number loses nothing by that.
 */
type Texts = 'beside' | 'inside' | 'dropped';

/** What JSON cannot hold, and where. Unlike in an issue, a long key is whole. */
export interface Refusal {
  readonly segments: readonly Segment[];
  readonly code: IssueCode;
  readonly message: string;
}

/** An array of any realm, but not of a subclass: only `Array.prototype` is itself an array. */
function isPlainArray(value: object): value is unknown[] {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

/** Every way into and out of a document, so that it holds JSON alone and shares it with nobody. */
export class Copier {
  /** Whether an `ExactNumber` was made. */
  exact = false;
  readonly refusals: Refusal[] = [];
  private readonly segments: Segment[];
  private readonly open = new Set<object>();

  /** `at` is where the value stands or will stand, for paths and for the depth. */
  constructor(
    private readonly settings: Settings,
    at: readonly Segment[] = [],
    private readonly texts: Texts = 'beside',
  ) {
    this.segments = [...at];
  }

  /** Copies data, in which a `Json` stands for its value. */
  copy(source: { value: unknown; text?: string }): Held {
    const result = this.salvage(source);
    if (this.refusals.length) throw this.failure();
    return result;
  }

  /** Like `copy`, but null stands in for a refused value. A cycle and `maxIssues` still end it. */
  salvage(source: { value: unknown; text?: string }): Held {
    return withinStack(this.settings, () => this.any(source as Held));
  }

  private any(source: Held): Held {
    const { value } = source;
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return source;
    if (typeof value === 'number') return this.number(source);
    if (isContainer(value) && (isPlainArray(value) || isPlain(value))) return this.container(value);
    const place = placeOf(value);
    if (place) return this.any({ value: place.value, text: place.text });
    const hint = /^(object|bigint)$/.test(typeof value) ? '; a serializer can write it first' : '';
    const kind = Array.isArray(value) ? 'an instance of a subclass of Array' : describe(value);
    return this.refuse('type', `expected a JSON value, got ${kind}${hint}`);
  }

  private number(source: Held): Held {
    // `JSON.stringify` would write a negative zero as 0.
    const { value, text = Object.is(value, -0) ? '-0' : undefined } = source;
    if (text === undefined) {
      if (Number.isFinite(value)) return source;
      return this.refuse('type', `expected a JSON value, got ${value}`);
    }
    if (this.texts === 'beside') return { value, text };
    if (this.texts === 'inside') {
      this.exact = true;
      return { value: new ExactNumber(text) as unknown as JsonValue };
    }
    if (fitsDouble({ value, text })) return { value };
    return this.refuse('value', 'plain data cannot hold this number exactly; use toString()');
  }

  private container(source: object): Held {
    const { segments, open } = this;
    if (open.has(source)) {
      this.refuse('cycle', 'this object contains itself');
      throw this.failure();
    }
    if (segments.length >= this.settings.maxDepth) throw tooDeep(this.settings, segments);
    open.add(source);
    const keys = Object.keys(source);
    const list = Array.isArray(source) ? source : undefined;
    const value = list ? [] : {};
    for (let index = 0; index < (list ?? keys).length; index++) {
      const key = list ? index : keys[index];
      segments.push(key);
      put(value, key, this.any(take(source, key)));
      segments.pop();
    }
    const hasSymbol = Object.getOwnPropertySymbols(source).some((key) =>
      Object.prototype.propertyIsEnumerable.call(source, key),
    );
    if (hasSymbol || (list && keys.length > list.length)) {
      this.refuse(
        'value',
        `JSON cannot hold ${hasSymbol ? 'a symbol as a key' : 'keys on an array'}`,
      );
    }
    open.delete(source);
    return { value };
  }

  private refuse(code: IssueCode, message: string): Held {
    this.refusals.push({ segments: [...this.segments], code, message });
    if (this.refusals.length >= this.settings.maxIssues) throw this.failure();
    return { value: null };
  }

  private failure(): EncodeError {
    return new EncodeError(
      this.refusals.map((it) => createIssue(it.segments, it.code, it.message)),
    );
  }
}

/** A checked copy of data or of a `Json`, to stand at `at` in a document. */
export function copyIn(value: unknown, settings: Settings, at?: readonly Segment[]): Held {
  return new Copier(settings, at).copy({ value });
}

/** A copy of a value that is already in a document. */
export function duplicate(
  { value, text }: Held,
  settings: Settings,
  at?: readonly Segment[],
): Held {
  return new Copier(settings, at).copy({ value, text });
}
