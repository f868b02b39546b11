import { type Issue, notesOf, shorten } from './issue';

function hintsFor(issues: readonly Issue[]): string {
  const absent = issues.find((it) => it.code === 'missing');
  const nulled = issues.find((it) => notesOf(it).gotNull);
  const hint = (issue: Issue | undefined, advice: string): string =>
    issue ? `\nHint: if ${shorten(issue.path, 300)} may be ${advice}` : '';
  return (
    hint(absent, 'absent, declare it with t.optional(...) or give it a default') +
    hint(nulled, 'null, declare it with t.nullable(...)')
  );
}

/** Adds advice for the developer to the stack, since clients get to see the messages. */
export function addHints(error: Error, issues: readonly Issue[]): void {
  const hints = hintsFor(issues);
  if (!hints) return;
  // Formatting a stack costs more than the rest of a failed call, so it waits until it is read.
  const format = Object.getOwnPropertyDescriptor(error, 'stack')?.get?.bind(error);
  const formatted = format ? undefined : error.stack;
  const { message } = error;
  Object.defineProperty(error, 'stack', {
    configurable: true,
    get() {
      const stack = String(format?.() ?? formatted ?? '');
      return stack.includes(message)
        ? stack.replace(message, () => message + hints)
        : stack + hints;
    },
    set(value: unknown) {
      Object.defineProperty(error, 'stack', { value, writable: true, configurable: true });
    },
  });
}
