import type { JsonValue } from '../declarations/type';
import { tooDeep, withinStack } from '../errors/depth';
import { EncodeError } from '../errors/errors';
import { type IssueCode, type Segment, createIssue } from '../errors/issue';
import { pathLimiter } from '../errors/long-paths';
import type { Settings } from '../model/settings';
import { describe, isPlain } from '../model/values';
import { ExactNumber } from '../text/exact-number';
import { Allowance, type Terms, keyWeight, ownWeight } from './allowance';
import { fitsDouble } from './decimal';
import { type Held, isContainer, put, take } from './number-texts';
import { type Position, placeOf } from './place';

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

const ROOT: Position = { depth: 0, segments: () => [] };

/** Forty arrays that each hold the next one twice stand for more than any memory holds. */
const REPEATS: Terms = {
  share: 1 / 4,
  times: 16,
  excess: 'The data repeats its objects too often',
};

/** Repeats of a lighter container count as input, which saves remembering most containers. */
const LIGHT = 1024;

/** An array of any realm, but not of a subclass: only `Array.prototype` is itself an array. */
function isPlainArray(value: object): value is unknown[] {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

/** Every way into and out of a document, so that it holds JSON alone and shares it with nobody. */
export class Copier {
  /** Whether an `ExactNumber` was made. */
  exact = false;
  readonly refusals: Refusal[] = [];
  /** The weight of all that was copied, and the part of it that came from repeats. */
  weight = 0;
  private repeated = 0;
  /** The depths of all copied values, added up: what an indent is multiplied by. */
  levels = 0;
  private at = ROOT;
  private readonly segments: Segment[] = [];
  private open?: Set<object>;
  private weights?: Map<object, number>;
  private repeats?: Allowance;
  private inRepeat = false;

  constructor(
    private readonly settings: Settings,
    private readonly texts: Texts = 'beside',
  ) {}

  /** Copies data, in which a `Json` stands for its value. `at` is for paths and for the depth. */
  copy(source: { value: unknown; text?: string }, at = ROOT): Held {
    this.at = at;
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
    this.weight += ownWeight(source);
    this.levels += this.segments.length;
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return source;
    if (typeof value === 'number') return this.number(source);
    if (isContainer(value) && (isPlainArray(value) || isPlain(value))) {
      const weight = this.inRepeat ? undefined : this.weights?.get(value);
      return weight ? this.repeat(value, weight) : this.container(value);
    }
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

  /** A container that was copied before. */
  private repeat(source: object, weight: number): Held {
    this.repeats ??= new Allowance(this.settings, REPEATS, () => this.weight - this.repeated);
    this.repeats.spend(weight);
    this.inRepeat = true;
    const copy = this.container(source);
    this.inRepeat = false;
    this.repeated += weight;
    return copy;
  }

  private container(source: object): Held {
    const { segments, settings, weight: before } = this;
    const open = (this.open ??= new Set());
    if (open.has(source)) {
      this.refuse('cycle', 'this object contains itself');
      throw this.failure();
    }
    if (this.at.depth + segments.length >= settings.maxDepth) throw tooDeep(settings, this.path());
    open.add(source);
    const keys = Object.keys(source);
    const list = Array.isArray(source) ? source : undefined;
    // An array that grows from nothing takes room for 17 items.
    const value = list ? new Array<JsonValue>(list.length) : {};
    for (let index = 0; index < (list ?? keys).length; index++) {
      const key = list ? index : keys[index];
      this.weight += keyWeight(key);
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
    const weight = this.weight - before;
    if (weight > LIGHT) (this.weights ??= new Map()).set(source, weight);
    return { value };
  }

  private refuse(code: IssueCode, message: string): Held {
    this.refusals.push({ segments: this.path(), code, message });
    if (this.refusals.length >= this.settings.maxIssues) throw this.failure();
    return { value: null };
  }

  private path(): Segment[] {
    return [...this.at.segments(), ...this.segments];
  }

  private failure(): EncodeError {
    const limit = pathLimiter();
    return new EncodeError(
      this.refusals.map((it) => createIssue(limit(it.segments), it.code, it.message)),
    );
  }
}

/** A checked copy of data or of a `Json`, to stand at `at` in a document. */
export function copyIn(value: unknown, settings: Settings, at?: Position): Held {
  return new Copier(settings).copy({ value }, at);
}

/** A copy of a value that is already in a document. */
export function duplicate({ value, text }: Held, settings: Settings, at?: Position): Held {
  return new Copier(settings).copy({ value, text }, at);
}
