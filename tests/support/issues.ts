import { EncodeError, type Issue, TypeMismatchError } from 'classwire';

/** What the action throws, which must be of the given class. */
export function thrown<E>(type: abstract new (...args: never) => E, action: () => unknown): E {
  try {
    action();
  } catch (error) {
    if (error instanceof type) return error;
    throw error;
  }
  throw new Error(`Expected a ${type.name}, but nothing was thrown`);
}

function line({ path, code, message }: Issue) {
  return `${path} ${code}: ${message}`;
}

/** The issues of a read that must fail, each as `$.price type: expected a number, got null`. */
export function readIssues(action: () => unknown) {
  return thrown(TypeMismatchError, action).issues.map(line);
}

/** The issues of a write that must fail, in the same form. */
export function writeIssues(action: () => unknown) {
  return thrown(EncodeError, action).issues.map(line);
}
