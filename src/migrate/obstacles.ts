import type ts from 'typescript';

/** The command cannot do its work at all. */
export class CannotRun extends Error {}

/** A class cannot keep its behaviour, so it stays as it is. The message is the reason. */
export class Obstacle extends Error {
  constructor(
    reason: string,
    public node?: ts.Node,
  ) {
    super(reason);
  }
}

/** Gives the obstacles that `work` meets the place of `node`, which the user knows. */
export function at<T>(node: ts.Node, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Obstacle) error.node ??= node;
    throw error;
  }
}
