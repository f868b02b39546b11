import { type Issue, notesOf, shorten } from './issue';

/** Advice for the developer. It goes into the stack, since clients get to see the messages. */
export function hintsFor(issues: readonly Issue[]): string {
  const absent = issues.find((it) => it.code === 'missing');
  const nulled = issues.find((it) => notesOf(it).gotNull);
  const hint = (issue: Issue | undefined, advice: string): string =>
    issue ? `\nHint: if ${shorten(issue.path, 300)} may be ${advice}` : '';
  return (
    hint(absent, 'absent, declare it with t.optional(...) or give it a default') +
    hint(nulled, 'null, declare it with t.nullable(...)')
  );
}

/**
 * Formatting a stack costs more than the rest of a failed call, and V8 does it at the first look at
 * the property. So the frames come from `trace`, an error made at the same place, once they are read.
 */
export function addHints(error: Error, hints: string, trace: Error): void {
  const header = `${error.name}: ${error.message}${hints}`;
  delete error.stack;
  Object.defineProperty(error, 'stack', {
    configurable: true,
    get: () => `${header}\n${(trace.stack ?? '').replace(/^Error:? *(\n|$)/, '')}`,
    set(value: unknown) {
      Object.defineProperty(error, 'stack', { value, writable: true, configurable: true });
    },
  });
}
