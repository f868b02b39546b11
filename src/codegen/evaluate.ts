/* eslint-disable no-new-func -- this module alone generates code */
import { type Code, render } from './code';

let allowed: boolean | undefined;
let serial = 0;

/** A no is final, since each refused try is reported as a violation of a content security policy. */
export function canGenerate(): boolean {
  try {
    return (allowed ??= new Function('return true')() as boolean);
  } catch {
    return (allowed = false);
  }
}

/** The function that `code` spells. A runtime may refuse at any time: see `ifAllowed`. */
export function evaluate<Fn>(code: Code): Fn {
  if (allowed === false) throw new EvalError('This runtime refuses to generate code');
  const scope = new Map<unknown, string>();
  const source = render(code, scope);
  const constants = [...scope.values()].map((name, index) => `const ${name}=s[${index}];`);
  // Engines share what they learn about functions of equal text. The serial number keeps two
  // classes of the same shape from making each other's call sites polymorphic.
  const body = `"use strict";${constants.join('')}return(${source})//${serial++}`;
  try {
    return new Function('s', body)([...scope.keys()]) as Fn;
  } catch (error) {
    // Runtimes refuse with errors of several classes, so a new try tells. On a full stack it would lie.
    if (!(error instanceof RangeError)) allowed = undefined;
    throw error;
  }
}
