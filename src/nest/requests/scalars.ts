import type { ArgumentMetadata } from '@nestjs/common';
import { type Issue, createIssue } from '../../errors/issue';
import { worded } from '../../errors/wording';
import type { Settings } from '../../model/settings';
import { describe, isPlain } from '../../model/values';
import { inContext } from '../../serializer/call-context';
import { currentEntry } from './entry';
import { contextOf } from './read-argument';

const SCALARS = new Map<unknown, string>([
  [String, 'a string'],
  [Number, 'a number'],
  [Boolean, 'a boolean'],
]);

/** Converting is left to pipes such as `ParseIntPipe`, but `?name=a&name=b` is no string. */
export function scalarIssue(
  value: unknown,
  metadata: ArgumentMetadata,
  { messages }: Settings,
): Issue | undefined {
  const { type: source, metatype, data: key } = metadata;
  const expected = SCALARS.get(metatype);
  if (!expected || source === 'custom' || (metadata as { schema?: unknown }).schema) {
    return undefined;
  }
  if ((!key && source !== 'body') || (!Array.isArray(value) && !isPlain(value))) return undefined;
  if (currentEntry()?.kind === 'graphql') return undefined;
  const issue = createIssue(
    key ? [key] : [],
    'type',
    `expected ${expected}, got ${describe(value)}`,
  );
  return inContext(contextOf(value), () => worded(issue, [messages]));
}
