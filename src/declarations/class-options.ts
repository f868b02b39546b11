import type { JsonObjectOptions } from './options';
import { lineage, ownBody, ownOptions } from './store';
import type { Constructor } from './type';

/** The class's options with those that it inherits. */
export function optionsOf(type: Constructor): JsonObjectOptions {
  const given = lineage(type).flatMap((level) => Object.entries(ownOptions(level) ?? {}));
  const { tag, name, description } = ownOptions(type) ?? {};
  return {
    ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
    tag,
    name,
    description,
  };
}

/** Whether reading calls the constructor, so that its field initialisers are defaults. */
export function runsConstructor(type: Constructor): boolean {
  return optionsOf(type).construct !== false && !ownBody(type)?.creator;
}

/** The class's name for people to read. Nothing may depend on it: a minifier changes it. */
export function nameOf(type: Constructor): string {
  return ownOptions(type)?.name ?? (String(type.name) || 'an anonymous class');
}
