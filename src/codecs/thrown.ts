import { quote } from '../errors/issue';

/**
 * The message for an exception from the user's code. Its own words help, but libraries like to
 * repeat what they were given, so the strings of the input are masked.
 */
export function explainThrown(who: string, error: unknown, input: unknown): string {
  let words: unknown = (error as Error | null | undefined)?.message;
  if (typeof words !== 'string' || !words) return `${who} threw`;
  const values = [input];
  for (let index = 0; index < values.length && index < 500; index++) {
    const value = values[index];
    if (typeof value === 'string' && value.length > 2) {
      words = (words as string).replaceAll(value, '…');
    } else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
      values.push(...Object.values(value).slice(0, 100));
    }
  }
  return `${who} threw ${quote(words, 200)}`;
}
