import { DecodeError, EncodeError, LimitError, TypeMismatchError } from '../errors/errors';
import { type Segment, formatPath, movedIssue } from '../errors/issue';
import { CUT_SHORT } from '../text/causes';
import { pathLimiter } from '../errors/long-paths';

const SEVERAL_LINES =
  "JSON Lines have one item a line, and format: 'array' reads an array over several";

/** Changes an error's message, and the copy of it that heads the stack. */
export function reword<E extends Error>(error: E, message: string): E {
  const { stack, message: old } = error;
  if (stack) error.stack = stack.replace(old, () => message);
  error.message = message;
  return error;
}

/** An error about one value, with its paths starting at the root of the stream or document instead. */
export function underPath<E>(error: E, path: readonly Segment[]): E {
  if (error instanceof TypeMismatchError || error instanceof EncodeError) {
    const limit = pathLimiter();
    const issues = error.issues.map((it) => movedIssue(it, limit([...path, ...it.segments])));
    return new (error instanceof EncodeError ? EncodeError : TypeMismatchError)(issues) as E;
  }
  if (error instanceof LimitError) {
    reword(
      error,
      error.message.replace(' at $', () => ` at ${formatPath(path)}`),
    );
  }
  return error;
}

/** A fault in the text of one line of JSON Lines, placed on that line. */
export function onLine(
  { reason, column }: DecodeError,
  index: number,
  line: number,
  text: string,
): DecodeError {
  const opensDocument = index === 0 && reason === CUT_SHORT && /^\s*[[{]/.test(text);
  if (opensDocument) return new DecodeError(`${reason}; ${SEVERAL_LINES}`, line, column);
  // The usual advice is to read JSON Lines.
  return new DecodeError(
    reason.replace(/(?<=^a second document);.*/, ' on the line'),
    line,
    column,
  );
}

/** Adds the item's index and line to an error. A `DecodeError` keeps the line of its fault. */
export function inItem<E extends Error>(
  error: E,
  index: number,
  line: number,
): E & { index: number; line: number } {
  const placed = error instanceof DecodeError;
  reword(error, `Item ${index}${placed ? '' : ` (line ${line})`}: ${error.message}`);
  return Object.assign(error, { index, line: placed ? error.line : line });
}
