import { ENFORCES_BOTH_KINDS } from './startup/both-kinds';

// How the pipes and interceptors of any copy of the package are known.

/** A static property of `ClasswirePipe`. */
export const READS = Symbol.for('classwire.nest.pipe');

/** On an interceptor of ours: the `arrange` of its copy. Also on its `intercept`, unless overridden. */
export const ARRANGE = Symbol.for('classwire.nest.arrange');

/** Takes the class or an instance. */
export function isOurPipe(pipe: unknown): boolean {
  return READS in Object(typeof pipe === 'function' ? pipe : Object(pipe).constructor);
}

/** Whether it is the pipe or the interceptor of classwire/compat. Takes the class or an instance. */
export function enforcesBothKinds(it: unknown): boolean {
  return ENFORCES_BOTH_KINDS in Object(typeof it === 'function' ? it.prototype : it);
}

export function readsMappedClasses(pipe: unknown): boolean {
  return isOurPipe(pipe) || enforcesBothKinds(pipe);
}

/** On a serializing interceptor: the method that gives the views of a call's mapped instances. */
export const VIEWS = Symbol.for('classwire.nest.views');
