import { Serializer, deserialize, serialize, t } from 'classwire';
import { readIssues, writeIssues } from '../../support/issues';

const shifted = (count: number, bits: bigint) =>
  Array.from({ length: count }, (_, index) => (BigInt(index + 1) << bits) + 7n);
const CROWDED =
  '$ value: too many integers with the same lowest 64 bits for a Set or a Map to tell apart; use an array, or maxSize: Infinity';

it('refuses thousands of bigints that share a hash, both ways', () => {
  const keys = shifted(3000, 64n);
  const pairs = keys.map((key) => [key, 0] as const);
  expect(readIssues(() => deserialize(serialize(keys), t.set(BigInt)))).toEqual([CROWDED]);
  expect(readIssues(() => deserialize(serialize(pairs), t.map(BigInt, Number)))).toEqual([CROWDED]);
  expect(writeIssues(() => serialize(new Set(keys), t.set(BigInt)))).toEqual([CROWDED]);
  expect(writeIssues(() => serialize(new Map(pairs), t.map(BigInt, Number)))).toEqual([CROWDED]);
});

it('takes any number of them under maxSize: Infinity', () => {
  const keys = new Set(shifted(3000, 64n));
  const sets = new Serializer({ maxSize: Infinity }).for(t.set(BigInt));
  expect([...sets.deserialize(sets.serialize(keys))]).toEqual([...keys]);
});

it('takes two thousand of them, and any number that differ in their low bits', () => {
  for (const keys of [shifted(2000, 64n), shifted(5000, 53n)]) {
    expect(deserialize(serialize(keys), t.set(BigInt)).size).toBe(keys.length);
  }
});

it('counts all the sets of a call together', () => {
  const text = serialize(Array(3).fill(shifted(2000, 64n)));
  expect(readIssues(() => deserialize(text, [t.set(BigInt)]))).toContain(
    CROWDED.replace('$', '$[2]'),
  );
});

it('refuses hundreds of long strings only if they begin alike', () => {
  const read = (pad: 'padStart' | 'padEnd') => () =>
    deserialize(
      JSON.stringify(Array.from({ length: 400 }, (_, index) => `${index}`[pad](17_000))),
      t.set(String),
    );
  expect(read('padEnd')().size).toBe(400);
  expect(readIssues(read('padStart'))).toEqual([expect.stringContaining('too many long strings')]);
});
