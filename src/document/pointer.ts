import type { Segment } from '../errors/issue';

// JSON Pointer, RFC 6901.

/** The pointer one step further. Engines join long strings without a copy, so pointers share their start. */
export function extendPointer(pointer: string, step: Segment): string {
  return `${pointer}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** The steps of a pointer, or undefined if the text is none. */
export function parsePointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
