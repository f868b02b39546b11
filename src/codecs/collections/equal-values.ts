import { type Plain, builtinTag, isPlain } from '../../model/values';
import { ExactNumber } from '../../text/exact-number';
import { NUMBER_TEXT } from '../../text/tokens';
import { digitsOf } from '../digits/kept-digits';
import { LONGEST_HASHED } from './crowding';

/** By prototype, the members that make up all that was read into an instance. */
export type Layouts = ReadonlyMap<unknown, readonly string[]>;

/** One spelling for `1`, `1.0` and `10e-1`: that of `String`, if a double prints as this number. */
function spelling(text: string): string {
  const printed = String(Number(text));
  const exact = withoutZeros(text);
  return exact === withoutZeros(printed) ? printed : `~${exact}`;
}

function withoutZeros(text: string): string {
  const [, whole = '', fraction = '', exponent = '0'] = NUMBER_TEXT.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^-?0*/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const power = Number(exponent) - fraction.length + digits.length - end;
  if (!end) return whole && '0';
  return `${text[0] === '-' ? '-' : ''}${digits.slice(0, end)}e${power}`;
}

/**
 * Gives equal values the same number. A container is described by the numbers of its parts, and is
 * visited once, so the work grows with the input also where unique arrays nest. What cannot be
 * seen into equals only itself.
 */
export class EqualValues {
  readonly #byDescription = new Map<string, number>();
  readonly #byIdentity = new Map<unknown, number>();
  #count = 0;

  /** `room` is how many levels may still be entered. */
  numberOf(value: unknown, room: number, layouts?: Layouts): number {
    if (value instanceof ExactNumber) return this.#intern(`n${spelling(value.text)}`);
    if (typeof value === 'string') return this.#intern(`"${value}`);
    if (typeof value === 'bigint') return this.#intern(`i${value.toString(16)}`);
    if (Object(value) !== value && typeof value !== 'symbol') return this.#intern(`n${value}`);
    let number = this.#byIdentity.get(value);
    if (number !== undefined) return number;
    // Set first, so that a cycle ends here.
    this.#byIdentity.set(value, (number = this.#count++));
    const description = room >= 0 && this.#describe(value as object, room - 1, layouts);
    if (description) this.#byIdentity.set(value, (number = this.#intern(description)));
    return number;
  }

  #describe(value: object, room: number, layouts?: Layouts): string | undefined {
    const part = (it: unknown): number => this.numberOf(it, room, layouts);
    const digits = digitsOf(value);
    const at = (key: unknown, it: unknown): number => {
      const text = digits?.get(key);
      return part(text ? new ExactNumber(text) : it);
    };
    const entries = (all: (readonly [unknown, unknown])[]): string =>
      all
        .flatMap(([key, it]) => (it === undefined ? [] : `${part(key)}:${at(key, it)}`))
        .sort()
        .join();
    if (Array.isArray(value)) return `[${value.map((it, index) => at(index, it))}`;
    if (isPlain(value)) return `{${entries(Object.entries(value))}`;
    const prototype: unknown = Object.getPrototypeOf(value);
    const names = layouts?.get(prototype);
    if (names) {
      // An accessor is the user's code, and need not give back what it was given.
      const isField = (name: string): boolean =>
        !(name in value) || 'value' in (Object.getOwnPropertyDescriptor(value, name) ?? {});
      if (!names.every(isField)) return undefined;
      return `c${this.numberOf(prototype, -1)},${entries(names.map((it) => [it, (value as Plain)[it]]))}`;
    }
    switch (builtinTag(value)) {
      case 'Date':
        return `d${(value as Date).getTime()}`;
      case 'URL':
        return `u${(value as URL).href}`;
      case 'Uint8Array':
        return `b${(value as Uint8Array).join()}`;
      case 'Set':
        return `s${[...(value as Set<unknown>)].map((it, index) => at(index, it))}`;
      case 'Map':
        return `m${entries([...(value as Map<unknown, unknown>)])}`;
      default:
        return builtinTag(value).startsWith('Temporal.') ? `t${value}` : undefined;
    }
  }

  #intern(description: string): number {
    if (description.length > LONGEST_HASHED) {
      // Longer keys are hashed by their length alone.
      const pieces: number[] = [];
      for (let at = 0; at < description.length; at += LONGEST_HASHED) {
        pieces.push(this.#intern(description.slice(at, at + LONGEST_HASHED)));
      }
      return this.#intern(`+${pieces}`);
    }
    let number = this.#byDescription.get(description);
    if (number === undefined) this.#byDescription.set(description, (number = this.#count++));
    return number;
  }
}
