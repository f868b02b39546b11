import { resolve } from 'node:path';

const root = process.env.CLASSWIRE_DATA;

/** `describe`, or `describe.skip` where `CLASSWIRE_DATA` names no folder of public test data. */
export const describeWithData = root ? describe : describe.skip;

/** A path inside the public data. Read it inside a test, since a skipped `describe` still runs. */
export function dataPath(...parts: string[]) {
  return resolve(root ?? '', ...parts);
}
