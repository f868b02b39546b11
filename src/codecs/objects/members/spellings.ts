import { quote } from '../../../errors/issue';
import { layersOf } from '../../../model/traits';
import type { MemberModel, ObjectModel } from '../../../model/type-model';
import { type Plain, foldKey, getKey, isObject, setKey } from '../../../model/values';
import type { Step } from '../../codec';
import { type Draft, FAIL } from '../../failure';

/** The key as the object spells it. */
export function findKey(raw: object, key: string, caseInsensitive: boolean): string {
  if (!caseInsensitive || Object.hasOwn(raw, key)) return key;
  return Object.keys(raw).find((it) => foldKey(it, true) === foldKey(key, true)) ?? key;
}

/** An object's input with each key in its declared spelling. */
interface Respelled {
  readonly data: Plain;
  /** The spelling that was sent, where it differs. */
  readonly sent: Map<unknown, string>;
  /** The keys that were sent in two spellings, neither of them the declared one, with the second. */
  readonly clashes: Map<unknown, string>;
}

const CLASH = Symbol();

function takesBlank({ type }: MemberModel): boolean {
  return layersOf(type).some(
    (it) =>
      ['string', 'json', 'bytes'].includes(it.kind) ||
      (it.kind === 'literal' && it.values.includes('')) ||
      (it.kind === 'enum' && [...it.cases.values()].includes('')),
  );
}

/** Applies aliases, `caseInsensitive` and the blanks of `coerce`. Undefined if none is in use. */
export function respeller(model: ObjectModel): ((raw: Plain) => Respelled) | undefined {
  const { members, spellings, caseInsensitive, coerce } = model;
  if (!caseInsensitive && !coerce && !members.some((it) => it.aliases.length)) return undefined;
  const neverBlank = coerce ? members.filter((it) => !takesBlank(it)) : [];
  const nullIsAbsent = new Set(members.filter((it) => it.nullAsAbsent).map((it) => it.key));
  return (raw) => {
    const has = (key: string, spelling = key): boolean => {
      const value = getKey(raw, spelling);
      return value !== undefined && !(value === null && nullIsAbsent.has(key));
    };
    const data: Plain = Object.create(null);
    const sent = new Map<unknown, string>();
    const clashes = new Map<unknown, string>();
    const note = (key: string, spelling: string): unknown =>
      (sent.has(key) ? clashes : sent).set(key, spelling);
    for (const spelling of Object.keys(raw)) {
      const key = spellings.get(foldKey(spelling, caseInsensitive)) ?? spelling;
      if (key === spelling) setKey(data, key, raw[key]);
      else if (has(key, spelling) && !has(key)) note(key, spelling);
    }
    // By name, since a database row may keep its values behind getters.
    for (const { key, aliases } of members) {
      if (sent.has(key)) continue;
      const value = getKey(raw, key);
      if (value !== undefined) data[key] = value;
      if (!has(key)) for (const alias of aliases) if (has(key, alias)) note(key, alias);
    }
    for (const [key, spelling] of sent) data[key as string] = raw[spelling];
    for (const { key } of neverBlank) if (data[key] === '') delete data[key];
    return { data, sent, clashes };
  };
}

/** Lets `body` see declared spellings only. Its issues still name the keys that were sent. */
export function withSpellings(model: ObjectModel, body: Step): Step {
  const respell = respeller(model);
  if (!respell) return body;
  return (raw, run, depth) => {
    if (!isObject(raw)) return body(raw, run, depth);
    const { data, sent, clashes } = respell(raw);
    // No type reads a symbol. So the other members are checked as usual, and no hook runs.
    for (const key of clashes.keys()) data[key as string] = CLASH;
    const result = body(data, run, depth);
    const repeats = (key: unknown): string =>
      `the key repeats ${quote(sent.get(key))} in another spelling`;
    if (result !== FAIL) {
      // What is left is a key that no member reads, such as the tag's.
      for (const [key, second] of clashes) return run.failAt(second, 'value', repeats(key));
      return result;
    }
    return run.failWith(
      (run.pending as Draft[]).map((draft) => {
        const { steps } = draft;
        const key = steps.at(-1);
        const second = clashes.get(key);
        if (sent.has(key)) steps[steps.length - 1] = sent.get(key) as string;
        return second === undefined
          ? draft
          : { steps: [second], code: 'value', message: repeats(key), wordings: draft.wordings };
      }),
    );
  };
}
