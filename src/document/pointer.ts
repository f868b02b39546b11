import type { Segment } from '../errors/issue';

// JSON Pointer, RFC 6901.

export function formatPointer(segments: readonly Segment[]): string {
  return segments
    .map((it) => `/${String(it).replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('');
}

/** The steps of a pointer, or undefined if the text is none. */
export function parsePointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
