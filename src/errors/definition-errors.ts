import { JsonError, brand } from './json-error';

// Apart from the errors about data, so that a bundle of models alone leaves those out.

/** The model or a setting is wrong: a fault in the program, not in the data. */
export class DefinitionError extends JsonError {}

/** A member's type is unknown, or is one that classwire cannot map. */
export class UnsupportedTypeError extends DefinitionError {}

/** A class was `undefined` where it was named, usually through a circular import. */
export class UnresolvableClassError extends DefinitionError {}

brand({ DefinitionError, UnsupportedTypeError, UnresolvableClassError });

/** `what` is `undefined` where a class or an enum is due. `fix` is a way to name it later. */
export function undefinedClass(what: string, fix?: string): UnresolvableClassError {
  const advice = fix ? ` Use ${fix}` : '';
  return new UnresolvableClassError(`${what} is undefined: is an import circular?${advice}`);
}
