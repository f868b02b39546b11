import { DefinitionError } from '../errors/definition-errors';
import { nameOf } from './class-options';
import { copiedBody, holderOfGetter, lineage, mixedIn, ownBody, ownOptions } from './store';
import type { Constructor } from './type';

/** The classes whose declarations count for `type`, base first: its lineage, and what was mixed into it. */
export function contributors(type: Constructor): Constructor[] {
  const levels = lineage(type);
  const all = new Set<Constructor>();
  for (const level of levels) {
    const holders = Object.values(Object.getOwnPropertyDescriptors(level.prototype)).flatMap(
      ({ get }) => (get && holderOfGetter(get)) ?? [],
    );
    const lenders = holders.filter((it) => typeof it === 'function') as Constructor[];
    const sources = [...mixedIn(level), ...lenders].filter((it) => !levels.includes(it));
    refuseLosses(type, level, sources, holders);
    for (const it of [...sources, level]) all.add(it);
  }
  return [...all];
}

function refuseLosses(
  type: Constructor,
  level: Constructor,
  sources: Constructor[],
  holders: object[],
): void {
  const bodies = [...lineage(type), ...sources].map(ownBody);
  const redeclared = ownBody(level)?.members.map((it) => it.name) ?? [];
  const copied = copiedBody(level);
  const isLost =
    (copied &&
      !bodies.includes(copied) &&
      !copied.members.every((it) => redeclared.includes(it.name))) ||
    holders.some((it) => !bodies.includes(ownBody(it as Constructor)));
  if (isLost) {
    throw new DefinitionError(
      `${nameOf(type)} has a mixin that was copied without its declarations. Extend IntersectionOf(...), or write the mixin as a function that returns a subclass`,
    );
  }
  const configured = sources.find((it) =>
    Object.values(ownOptions(it) ?? {}).some((option) => option !== undefined),
  );
  if (configured && !ownOptions(level)) {
    throw new DefinitionError(
      `The @JsonObject options of the mixin ${nameOf(configured)} cannot be copied. Move them to ${nameOf(type)}`,
    );
  }
}
