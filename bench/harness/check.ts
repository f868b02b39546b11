import { deepStrictEqual, throws } from 'node:assert';
import type { Workload } from '../workloads/workloads';

type Entries = [string, unknown][];

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const spelling = (key: string): string => key.replaceAll('_', '').toLowerCase();

/** The numbers that are members' values, as they are spelt. */
const numbersIn = (text: string): Set<string> => new Set(text.match(/(?<=": ?)-?\d[\d.]*/g));

function entriesOf(value: object): Entries {
  const entries: Entries = value instanceof Map ? [...value] : Object.entries(value);
  return entries.filter(([, member]) => member !== undefined);
}

/**
 * Throws unless a value that was read holds exactly the workload's data, without any help from the
 * library that read it. With `instances`, each object but the dictionaries must have a class.
 */
export function checkValue(value: unknown, workload: Workload, instances: boolean): void {
  const exact = numbersIn(workload.kind === 'exact' ? workload.text : '');
  function compare(actual: unknown, expected: unknown, path: string): void {
    if (actual instanceof Date && actual.getTime() === Date.parse(String(expected))) return;
    if (typeof expected === 'number' && exact.has(`${actual}`) && Number(actual) === expected)
      return;
    if (!isObject(expected) || !isObject(actual)) {
      if (actual !== expected) throw new Error(`${path} is ${actual}, not ${expected}`);
      return;
    }
    const needsClass = instances && !Array.isArray(expected) && !workload.dictionaries?.test(path);
    if (needsClass && actual.constructor === Object) throw new Error(`${path} is no instance`);
    const members = new Map(entriesOf(actual).map(([key, member]) => [spelling(key), member]));
    const wanted = entriesOf(expected);
    if (members.size !== wanted.length || Array.isArray(actual) !== Array.isArray(expected)) {
      throw new Error(`${path} has the wrong members`);
    }
    for (const [key, item] of wanted) compare(members.get(spelling(key)), item, `${path}.${key}`);
  }
  compare(value, workload.plain, '$');
}

/** Throws unless written text or bytes hold exactly this data, in any key order. */
export function checkOutput(output: string | Uint8Array, plain: unknown): void {
  deepStrictEqual(JSON.parse(Buffer.from(output).toString()), plain, 'The output differs');
}

/** `checkOutput` for a workload, whose exact numbers must also keep every digit. */
export function checkWritten(output: string | Uint8Array, { kind, text, plain }: Workload): void {
  checkOutput(output, plain);
  if (kind !== 'exact') return;
  deepStrictEqual(numbersIn(Buffer.from(output).toString()), numbersIn(text), 'A number differs');
}

/** Throws unless the reader refuses the document once its last number has become an object. */
export function checkRefusal(read: (text: string) => unknown, { plain }: Workload): void {
  let numbers = 0;
  JSON.stringify(plain, (_, value) => (typeof value === 'number' && numbers++, value));
  const broken = JSON.stringify(plain, (_, value) =>
    typeof value === 'number' && --numbers === 0 ? { wrong: true } : value,
  );
  throws(() => read(broken), 'A value of the wrong type was accepted');
}
