/** Whether this is the full run, which `.ci/run` asks for. */
export const isFullRun = process.env.CLASSWIRE_TESTS === 'all';

/** How many random cases to try: all of them in the full run, and otherwise the first quarter. */
export function runs(inFull: number) {
  return isFullRun ? inFull : Math.ceil(inFull / 4);
}
