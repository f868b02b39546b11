import { peekMember } from '../codecs/objects/members/read-members';
import { t } from '../declarations/t';
import { unlessRefused } from '../errors/errors';
import { construct } from '../model/classes/sample';
import { reachableFrom } from '../model/traits';
import type { MemberModel, ObjectModel, TypeModel } from '../model/type-model';
import type { Context } from './context';

// The values that a schema shows, defaults and examples, in their wire form.

function written(type: TypeModel, value: unknown, { engine, program }: Context): unknown {
  return unlessRefused(() => engine.writePlain(program.rootOf(type), value));
}

function isReadable(type: TypeModel, wire: unknown, { engine, program }: Context): boolean {
  const read = (): unknown[] => [engine.readPlain(program.rootOf(type), wire)];
  return wire !== undefined && unlessRefused(read) !== undefined;
}

/** Two objects as reading begins them. A value that differs between them is made anew each time. */
export function blanksOf({ class: type, creator, constructs }: ObjectModel): object[] {
  if (!type || creator) return [{}, {}];
  return [0, 1].map(() => (constructs ? construct(type) : Object.create(type.prototype)));
}

/** What an absent key reads as, if that is always the same and could also be sent. */
export function shownDefault(member: MemberModel, blanks: object[], context: Context): unknown {
  // What is never written may be a secret.
  if (!member.writes) return undefined;
  const [wire, again] = blanks.map((blank) => {
    const initial = peekMember(member, blank);
    const value = initial === undefined ? member.whenAbsent?.() : initial;
    return value === undefined ? undefined : written(member.type, value, context);
  });
  const text = JSON.stringify(wire);
  if (wire === undefined || text !== JSON.stringify(again)) return undefined;
  // A date mostly comes from the clock, which two samples in a row cannot show.
  const mayHoldDate =
    !/^(null|\[]|{})$/.test(text) && reachableFrom(member.type).some((it) => it.kind === 'date');
  return !mayHoldDate && isReadable(member.type, wire, context) ? wire : undefined;
}

/** An example may be given as it is on the wire, or as it is in memory. */
export function shownExample({ type, example, reads }: MemberModel, context: Context): unknown {
  if (example === undefined) return undefined;
  const asGiven = written(context.program.root(t.json()).model, example, context);
  const canRead = reads && !reachableFrom(type).some((it) => it.kind === 'any');
  if (canRead && isReadable(type, asGiven, context)) return asGiven;
  // By way of text, since plain data cannot hold a bare `19.90`. Its nearest number will do here.
  const text = unlessRefused(() => context.engine.writeText(context.program.rootOf(type), example));
  return text === undefined ? asGiven : JSON.parse(text);
}

function hasKeysOf(whole: unknown, part: unknown): boolean {
  if (typeof part !== 'object' || part === null) return true;
  const holder: Record<string, unknown> = Object(whole);
  return Object.entries(part).every(([key, it]) => key in holder && hasKeysOf(holder[key], it));
}

/**
 * An example that was written for another library may spell keys as members, or hold ignored ones.
 * Reading would pass over both, so it counts as wire data only if its keys are written back.
 */
export function shownForeignExample(member: MemberModel, context: Context): unknown {
  const { type, example } = member;
  const shown = shownExample(member, context);
  const inside = reachableFrom(type);
  if (shown === undefined || !inside.some((it) => it.kind === 'object')) return shown;
  const { engine, program } = context;
  const read = inside.some((it) => it.kind === 'any')
    ? undefined
    : unlessRefused(() => engine.readPlain(program.rootOf(type), shown));
  const isWire = read !== undefined && hasKeysOf(written(type, read, context), shown);
  return isWire ? shown : written(type, example, context);
}
