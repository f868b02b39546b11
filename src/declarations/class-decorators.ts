import { DefinitionError } from '../errors/errors';
import type { MethodDecoratorFor } from './decorator-types';
import { defineDecorator } from './dialects';
import type { JsonObjectOptions } from './options';
import { registerTagged } from './registry';
import { declareOptions } from './store';
import type { Class, Constructor } from './type';

/** Sets options for a class and its subclasses. */
export function JsonObject(
  options: JsonObjectOptions = {},
): (target: Class, context?: ClassDecoratorContext) => void {
  if (typeof options !== 'object')
    throw new DefinitionError('@JsonObject takes an object of options');
  return (target) => {
    if (typeof target !== 'function' || !target.prototype) {
      throw new DefinitionError('@JsonObject belongs on a class');
    }
    declareOptions(target as Constructor, options);
    if (options.tag !== undefined) registerTagged(target as Constructor);
  };
}

type HookDecorator = MethodDecoratorFor<() => unknown, false>;

/** Marks a method to be called once the object and all its children are read. */
export const JsonComplete: HookDecorator & (() => HookDecorator) = defineDecorator(
  'JsonComplete',
  'method',
  ({ name, kind, access, body }) => body.hooks.push({ name, kind, access }),
);

type CreatorDecorator = MethodDecoratorFor<(members: never) => object, true>;

/** Marks the static method that builds an instance from one object of decoded members. */
export const JsonCreator: CreatorDecorator & (() => CreatorDecorator) = defineDecorator(
  'JsonCreator',
  'static method',
  ({ name, kind, access, body }) => {
    if (body.creator) {
      throw new DefinitionError(`@JsonCreator marks both ${body.creator.name} and ${name}`);
    }
    body.creator = { name, kind, access };
  },
);
