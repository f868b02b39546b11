import { DefinitionError } from '../errors/definition-errors';
import type { MethodDecoratorFor } from './decorator-types';
import { defineDecorator, refuseOldProposal } from './dialects';
import type { JsonObjectOptions } from './options';
import { registerTagged } from './registry';
import { declareOptions, isClass } from './store';
import type { Class } from './type';

type ClassDecorator = (target: Class, context?: ClassDecoratorContext) => void;

/**
 * Sets options for a class and its subclasses.
 *
 * @example
 * `@JsonObject({ namingPolicy: camelToSnake, unknownKeys: 'error' }) class Book {}`
 */
export function JsonObject(options?: JsonObjectOptions): ClassDecorator;
export function JsonObject(target: Class, context?: ClassDecoratorContext): void;
export function JsonObject(options: JsonObjectOptions | Class = {}): ClassDecorator | void {
  if (isClass(options)) return JsonObject()(options);
  if (typeof options !== 'object' || !options) {
    throw new DefinitionError('@JsonObject takes an object of options');
  }
  refuseOldProposal('JsonObject', options);
  return (target) => {
    refuseOldProposal('JsonObject', target);
    if (!isClass(target)) throw new DefinitionError('@JsonObject belongs on a class');
    declareOptions(target, options);
    if (options.tag !== undefined) registerTagged(target);
  };
}

type HookDecorator = MethodDecoratorFor<() => unknown, false>;

/**
 * Marks a method to be called once the object and all its children are read.
 *
 * @example
 * `class Admin extends User { @JsonComplete tidy() { this.name = this.name.trim() } }`
 */
export const JsonComplete: HookDecorator & (() => HookDecorator) = defineDecorator(
  'JsonComplete',
  'method',
  ({ name, kind, access, body }) => body.hooks.push({ name, kind, access }),
);

type CreatorDecorator = MethodDecoratorFor<(members: never) => object, true>;

/**
 * Marks the static method that builds an instance from one object of decoded members.
 *
 * @example
 * `class Admin extends User { @JsonCreator static of(sent: User) { return new Admin() } }`
 */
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
