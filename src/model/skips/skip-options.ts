import { optionsOf } from '../../declarations/class-options';
import { declares } from '../../declarations/mapped-classes';
import type { SkipOptions } from '../../declarations/options';
import { lineage, ownMapping } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { type Rule, aBoolean } from '../check-options';

export const SKIP_RULES: Record<keyof SkipOptions, Rule> = {
  skipNull: aBoolean,
  skipEmptyArray: aBoolean,
  skipDefault: aBoolean,
  nullAsAbsent: aBoolean,
};

/** Gives the class options that hold for a member, nearest first: a mapped class's, then its source's. */
export function classOptionsOf(type: Constructor): (name: string) => SkipOptions[] {
  const own = [optionsOf(type)];
  const sources = lineage(type).flatMap((level) => ownMapping(level)?.sources ?? []);
  if (!sources.length) return () => own;
  const theirs = new Map(sources.map((it) => [it, classOptionsOf(it)]));
  return (name) => {
    const source = sources.filter((it) => declares(it, name)).pop() ?? sources[0];
    return [...own, ...(theirs.get(source)?.(name) ?? [])];
  };
}
